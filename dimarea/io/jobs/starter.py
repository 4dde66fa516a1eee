"""A commented area job for a user's own tables."""

import json
import os
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

from dimarea.errors import InputError
from dimarea.io.jobs.keys.area import AREA_JOB, COMPONENT, PISTON
from dimarea.io.jobs.keys.kinds import Choice, Group, Value
from dimarea.io.jobs.starter_tables import sorted_tables

_OPENING = """\
# An area job. Lines that begin with # are comments: remove the # to use one.
# Every value has its unit, in quotes. File names are relative to this file.
"""
_BEFORE_COMPONENTS = """
# State each uncertainty of your size measurements as a component. Without any there is no U.
# The figures below only show the form: put in your own.
"""
# Two components, each with the values in which it differs from the declared examples.
_COMPONENTS = (
    {"name": "", "id": "", "on": '"opposite"', "of": '"diameter"', "u": "", "correlation": '"systematic"'},
    {"name": '"length scale"', "on": '"both"', "of": '"diameter"', "u": '"0.3 ppm"', "correlation": '"systematic"'},
)


def _commented(group: Group, name: str, value: str = "", explained: bool = True) -> str:
    """A key as a comment, with its example or default and its help."""
    key = group.by_name[name]
    line = f"# {name} = {value or key.example or json.dumps(key.default)}"
    forms = [_quoted(word) for word in key.choices] if isinstance(key, Choice) else []
    if isinstance(key, Value) and key.words:
        forms = [*map(_quoted, key.words), f"a {key.kind.name}"]
    choices = f" Write {', '.join(forms[:-1])} or {forms[-1]}." if forms else ""
    otherwise = f" Default: {key.otherwise[:1].lower()}{key.otherwise[1:]}." if key.otherwise else ""
    if not explained:
        return f"{line}\n"
    first, *more = textwrap.wrap(f"{key.help}{choices}{otherwise}", 78)
    return f"{line:<36}  # {first}\n" + "".join(f"{'':<36}  # {each}\n" for each in more)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _entry(name: str, output: Path, flags: Mapping[str, str | None]) -> str:
    try:
        path = Path(os.path.relpath(name, output.parent))
    except ValueError:  # on another drive
        path = Path(name).resolve()
    options = "".join(f", {key} = {_quoted(value)}" for key, value in flags.items() if value)
    return f"{{ file = {_quoted(path.as_posix())}{options} }}" if options else _quoted(path.as_posix())


def starter_job(
    tables: Sequence[str], output: Path, flags: Mapping[str, str | None], patterns: Sequence[str] = ()
) -> str:
    keys = sorted_tables(tables, flags, patterns)
    text = f"{_OPENING}name = {_quoted(Path(tables[0]).stem)}\n\n"
    text += "".join(_commented(AREA_JOB, key) for key in ("quadrature", "reference_temperature", "engagement"))
    for part, own in keys.items():
        sizes = len(own.get("radii", []) + own.get("diameters", []))
        if sizes != 1:
            raise InputError(f"{', '.join(tables)}: {sizes} of these tables hold the {part}'s sizes. Give exactly one.")
        text += f"\n[{part}]\n"
        for key, files in own.items():
            entries = [_entry(each.name, output, {**flags, "select": each.select}) for each in files]
            value = entries[0] if len(entries) == 1 else f"[{', '.join(entries)}]"
            text += (
                f"# The next key is needed.\n{_commented(PISTON, key)}" if key == "nominal" else f"{key} = {value}\n"
            )
        text += "".join(_commented(PISTON, key) for key in ("offset", "temperature", "expansion"))
    text += _BEFORE_COMPONENTS
    for i, component in enumerate(_COMPONENTS):
        text += "\n# [[component]]\n"
        text += "".join(_commented(COMPONENT, key, value, explained=i == 0) for key, value in component.items())
    return text
