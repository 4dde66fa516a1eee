"""File arguments on Windows, whose shells leave *, ~ and variables to the program.

click would expand every argument, and so turn --select "Piston*" into the names of files.
"""

import glob
import os
from collections.abc import Sequence

import click


def expanded(program: click.Group, arguments: Sequence[str]) -> list[str]:
    """The arguments, with only those expanded that name files."""
    command = program.commands.get(arguments[0]) if arguments else None
    if command is None:
        return list(arguments)
    options = {flag: each for each in command.params if isinstance(each, click.Option) for flag in each.opts}
    places = [each for each in command.params if isinstance(each, click.Argument)]
    result, rest = [arguments[0]], iter(arguments[1:])
    for argument in rest:
        if argument.startswith("-") and len(argument) > 1:
            result.append(argument)
            option = options.get(argument)
            if option and not option.is_flag and (value := next(rest, None)) is not None:
                result += _expand(value, option)
        elif places:
            result += _expand(argument, places[0] if places[0].nargs < 0 else places.pop(0))
        else:
            result.append(argument)
    return result


def _expand(text: str, parameter: click.Parameter) -> list[str]:
    is_input = any(word in (parameter.metavar or str(parameter.name).upper()) for word in ("TABLE", "JOB"))
    is_output = isinstance(parameter.type, click.Path)
    if not (is_input or is_output):
        return [text]
    name = os.path.expandvars(os.path.expanduser(text))  # noqa: PTH111
    # A pattern must not pick a file to overwrite, and run[1].csv is first of all a name.
    if is_output or os.path.lexists(name):
        return [name]
    return sorted(glob.glob(name, recursive=True)) or [name]  # noqa: PTH207
