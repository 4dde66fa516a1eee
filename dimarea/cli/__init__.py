"""The command: arguments in, exit status out. Nothing slow is imported until a command needs it."""

import atexit
import gc
import sys
from collections.abc import Sequence

import click

from dimarea._version import __version__
from dimarea.cli import calculations, helpers
from dimarea.cli.console import prepare_streams, tell
from dimarea.errors import InputError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="dimarea")
def program() -> None:
    """The effective area of a pressure balance, with correlated uncertainty.

    To begin: dimarea example dh350 FOLDER, then dimarea area FOLDER/job.toml
    """


for _command in (*calculations.COMMANDS, *helpers.COMMANDS):
    program.add_command(_command)


def _collect_less_often() -> None:
    """The libraries make some 10⁵ objects that all live to the end. Searching them for garbage only takes time."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def main(arguments: Sequence[str] | None = None) -> None:
    prepare_streams()
    if arguments is None:
        _collect_less_often()
    try:
        program.main(arguments, prog_name="dimarea", standalone_mode=False)
    except InputError as error:
        tell(f"Error: {error}")
        sys.exit(2)
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except MemoryError:
        tell("Error: there is not enough memory. Use fewer rows or trials, or close other programs.")
        sys.exit(2)
    except (click.Abort, KeyboardInterrupt):
        tell("Stopped. Nothing was written.")
        sys.exit(130)
