"""The commands that give a result."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import dimarea
from dimarea.cli.console import progress_line, tell

if TYPE_CHECKING:
    from dimarea import Result

_FILE = click.Path(path_type=Path, readable=False)
Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def _together(*options: Decorator) -> Decorator:
    def apply(function: Callable[..., Any]) -> Callable[..., Any]:
        for option in reversed(options):
            function = option(function)
        return function

    return apply


table_options = _together(
    click.option("--sheet", metavar="NAME", help="The workbook's sheet that holds the table."),
    click.option("--decimal", type=click.Choice([",", "."]), help="The table's decimal mark, if it is in doubt."),
    click.option("--unit", metavar="UNIT", help="The unit of the table's columns that state none."),
)
_seed = click.option("--seed", type=click.IntRange(min=0), metavar="S", help="Seed of the random numbers.")
_gtc = click.option("--gtc", type=_FILE, metavar="FILE.json", help="Write a GTC archive that keeps the correlations.")
_dcc = _together(
    click.option("--dcc", type=_FILE, metavar="FILE.xml", help="Write a digital calibration certificate."),
    click.option("--embed-result", is_flag=True, help="Put the saved result, with its budget, into that certificate."),
)
_monte_carlo = _together(
    click.option("--monte-carlo", metavar="N|auto", help="Check the result with N trials, or until it is stable."),
    _seed,
    click.option("--threads", type=int, metavar="N", help="Threads for Monte Carlo. They do not change its result."),
)


def _outputs(calculate: Callable[..., "Result"]) -> Callable[..., None]:
    """Add the output flags. Files are written only when everything has succeeded."""

    @_together(
        click.option("--json", "as_json", is_flag=True, help="Print the result as JSON instead of a summary."),
        click.option("--full", is_flag=True, help="Print every table, instead of a summary of one screen."),
        click.option("--save", type=_FILE, metavar="FILE.json", help="Save the result with its correlations."),
        click.option("--report", type=_FILE, metavar="FILE.html", help="Write a self-contained report."),
        click.option("--xlsx", type=_FILE, metavar="FILE.xlsx", help="Write the tables as a workbook."),
    )
    @wraps(calculate)
    def run(as_json: bool, full: bool, **arguments: Any) -> None:
        from dimarea.io.saved.writer import dumps
        from dimarea.io.text.files import check_targets, too_large_to_read
        from dimarea.report.text import in_full, one_screen

        targets = {
            key: path
            for key in ("save", "report", "xlsx", "gtc", "dcc", "export_radii")
            if (path := arguments.pop(key, None))
        }
        if arguments.pop("embed_result", False):
            if "dcc" not in targets:
                raise click.UsageError("--embed-result belongs with --dcc FILE.xml. Add that, or use --save.")
            targets["dcc_with_result"] = targets.pop("dcc")
        check_targets(targets.values())
        with progress_line() as progress:
            result = calculate(**arguments, **({"progress": progress} if "threads" in arguments else {}))
        summary = in_full if full else one_screen
        text = dumps(result.to_dict(), ascii_only=True) if as_json else summary(result._document) + "\n"
        of_files = result._write(targets)
        unreadable = too_large_to_read("the JSON", len(text) if as_json and "save" not in targets else 0)
        print(text, end="", flush=True)
        for warning in (*result.warnings, *of_files, *unreadable):
            tell(f"Warning: {warning}")

    return run


columns_option = click.option(
    "--columns", multiple=True, metavar="ROLE=HEADER", help="The column that has a role. May be repeated."
)


def by_role(columns: tuple[str, ...]) -> dict[str, str]:
    named = {role.strip(): header for role, _, header in (each.partition("=") for each in columns)}
    if len(named) < len(columns) or not all(named.values()):
        raise click.UsageError('--columns: give each role once, with its header, as in --columns "value=Area".')
    return named


@click.command()
@click.argument("source", metavar="JOB.toml|TABLE")
@click.option("--quadrature", type=click.Choice(["trapezium", "linear", "spline", "pchip"]), help="Integration rule.")
@_monte_carlo
@table_options
@click.option("--export-radii", type=_FILE, metavar="FILE.csv", help="Write the (linked) radii as a table.")
@_gtc
@_dcc
@_outputs
def area(**arguments: Any) -> "Result":
    """A0 from the measured shape of piston and cylinder."""
    return dimarea.effective_area(**arguments)


@click.command()
@click.argument("source", nargs=-1, required=True, metavar="TABLE|RESULT.json...")
@click.option(
    "--reference",
    metavar="METHOD",
    help="weighted-mean (default), mean, median, dersimonian-laird, paule-mandel, largest-subset or lab:NAME.",
)
@click.option("--correlation", metavar="TABLE", help="A square table of correlations between laboratories.")
@click.option("--common", metavar="U", help='The part of every u that all laboratories share, such as "2 ppm".')
@click.option("--drift", type=click.Choice(["linear"]), help="Fit the artefact's drift against the dates.")
@click.option(
    "--instability",
    metavar="U|pilot",
    help="The artefact's instability as a standard uncertainty, such as \"1 ppm\", or from the pilot's repeats.",
)
@click.option("--link", metavar="TABLE", help="An earlier comparison's published degrees of equivalence.")
@click.option("--exclude", multiple=True, metavar="LAB", help="Keep this laboratory out of the reference value.")
@click.option(
    "--at", multiple=True, metavar="PRESSURE", help='Compare saved results as areas at this pressure, such as "50 MPa".'
)
@click.option("--bilateral", is_flag=True, help="Show the bilateral degrees of equivalence at each pressure.")
@click.option("--monte-carlo", type=int, metavar="N", help="Trials for the median.")
@_seed
@table_options
@columns_option
@_gtc
@_outputs
def compare(columns: tuple[str, ...], **arguments: Any) -> "Result":
    """Reference values and degrees of equivalence."""
    return dimarea.compare(columns=by_role(columns), **arguments)


@click.command()
@click.argument("jobs", nargs=-1, required=True, metavar="JOB.toml|TABLE...")
@click.option(
    "--against", metavar="METHOD", help="A rule (default trapezium), mean-radius, or lab:NAME of --published."
)
@click.option("--published", metavar="TABLE", help="Published areas, with the columns artefact, lab and value.")
@_outputs
def methods(**arguments: Any) -> "Result":
    """Area jobs under every method, as deviations in ppm."""
    return dimarea.compare_methods(**arguments)


@click.command()
@click.argument("job", metavar="JOB.toml")
@click.option(
    "--estimator",
    metavar="NAME",
    help="gls (default), ols, wls, wtls, ratio, load, load-tare, p, p-linearised, delta-p or gdr.",
)
@click.option("--model", type=click.Choice(["constant", "linear", "quadratic"]), help="Area against pressure.")
@click.option("--pivot", type=int, metavar="ROW", help="The point that delta-p refers to, counted from 1.")
@_monte_carlo
@_gtc
@_dcc
@_outputs
def crossfloat(**arguments: Any) -> "Result":
    """A0 and distortion from a cross-float."""
    return dimarea.cross_float(**arguments)


@click.command()
@click.argument("job", metavar="JOB.toml")
@_monte_carlo
@_gtc
@_outputs
def pressure(**arguments: Any) -> "Result":
    """The pressure for a load, or the load for a pressure."""
    return dimarea.generated_pressure(**arguments)


@click.command()
@click.argument("job", metavar="JOB.toml")
@_gtc
@_outputs
def adjust(**arguments: Any) -> "Result":
    """Several units' areas and ratios, adjusted together."""
    return dimarea.adjust_areas(**arguments)


COMMANDS = (area, compare, methods, crossfloat, pressure, adjust)
