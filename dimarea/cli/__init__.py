"""The command: arguments in, exit status out. Nothing slow is imported until a command needs it."""

import atexit
import gc
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

from dimarea._version import __version__
from dimarea.cli import calculations, helpers
from dimarea.cli.console import OutputLost, prepared_streams, tell
from dimarea.cli.serve import serve
from dimarea.cli.wildcards import expanded
from dimarea.errors import InputError, listing
from dimarea.io.text.files import recording


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="dimarea")
def program() -> None:
    """The effective area of a pressure balance, with correlated uncertainty.

    To begin: dimarea example dh350 FOLDER, then dimarea area FOLDER/job.toml
    """


for _command in (*calculations.COMMANDS, *helpers.COMMANDS, serve):
    program.add_command(_command)


def _collect_less_often() -> None:
    """The libraries make some 10⁵ objects that all live to the end. Searching them for garbage only takes time."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def main(arguments: Sequence[str] | None = None) -> None:
    if arguments is None:
        _collect_less_often()
        arguments = expanded(program, sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:]
    status = 2  # stays if not even the message can be written
    with prepared_streams(), recording() as written, suppress(OutputLost):
        status = _run(arguments, written)
    if status:
        sys.exit(status)


def _run(arguments: Sequence[str], written: list[Path]) -> int:
    def outcome() -> str:
        return f"Already written: {listing(written)}." if written else "Nothing was written."

    try:
        program.main(arguments, prog_name="dimarea", standalone_mode=False)
    except InputError as error:
        tell(f"Error: {error}")
    except click.ClickException as error:
        error.show()
    except OutputLost as error:
        tell(f"Error: {error} Send it to a place that can take it all.{f' {outcome()}' if written else ''}")
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else error
        tell(f"Error: the system refused a file ({cause}). Check its disk and the temporary folder. {outcome()}")
    except MemoryError:
        tell("Error: there is not enough memory. Use fewer rows or trials, or close other programs.")
    except (click.Abort, KeyboardInterrupt):
        tell(f"Stopped. {outcome()}")
        return 130
    else:
        return 0
    return 2
