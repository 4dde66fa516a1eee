"""The commands that help to get started: examples, a look at a table, a starter job, test data."""

import json
from pathlib import Path

import click

import dimarea
from dimarea.cli.calculations import by_role, columns_option, table_options
from dimarea.errors import InputError, suggest
from dimarea.io.examples import example_folders

_FOLDER = click.Path(path_type=Path, readable=False)


def _create(files: dict[Path, bytes]) -> None:
    """Write new files. One that is there already, with other content, may be the user's own work."""
    from dimarea.io.text.files import make_folder, read_bytes, write_all

    try:
        for path, content in files.items():
            if path.exists() and read_bytes(path) != content:
                raise InputError(
                    f"{path}: this file exists and will not be overwritten. Choose another place, or remove it."
                )
        for path in files:
            make_folder(path.parent)
    except OSError as error:
        raise InputError(f"{error.filename}: the folder cannot be made ({error.strerror}). Choose another.") from None
    write_all(files)


@click.command()
@click.argument("name", required=False)
@click.argument("folder", required=False, type=_FOLDER)
def example(name: str | None, folder: Path | None) -> None:
    """Copy a worked example into FOLDER, or list them."""
    examples = example_folders()
    readme = {key: (path / "README.md").read_text(encoding="utf-8") for key, path in examples.items()}
    if name is None:
        print("\n".join(f"{key:<18}{text.splitlines()[0].lstrip('# ')}" for key, text in readme.items()))
        return
    if name not in examples:
        raise InputError(f"there is no example '{name}'. {suggest(name, examples)}")
    folder = folder or Path(name)
    _create({folder / path.name: path.read_bytes() for path in examples[name].iterdir() if path.is_file()})
    commands = [line for line in readme[name].splitlines() if line.startswith("dimarea ")]
    where = "the current folder" if str(folder) == "." else folder
    print(f"Wrote the example to {where}. In that folder, run:", *commands, sep="\n  ")


@click.command()
@click.argument("table")
@table_options
@columns_option
@click.option("--encoding", metavar="NAME", help="The encoding of a text file, such as cp1250.")
@click.option("--select", metavar="PATTERN", help="For Calypso or QIF: the ids to read, such as 'Piston*'.")
@click.option("--axis", type=click.Choice(["X", "Y", "Z"], case_sensitive=False), help="For Calypso or QIF.")
def inspect(table: str, columns: tuple[str, ...], **options: str | None) -> None:
    """Show what a file holds and how it is understood."""
    from dimarea.io.tables.inspection import inspect_file
    from dimarea.report.inspection import inspection_sections
    from dimarea.report.text import sections_text

    found = inspect_file(table, options, by_role(columns))
    if sections := inspection_sections(found):
        print("\n\n".join(sections_text(sections)))
    if found.problem:
        raise InputError(found.problem)


@click.command()
@click.argument("tables", nargs=-1, required=True, metavar="TABLE...")
@click.option("-o", "--output", type=_FOLDER, default="job.toml", show_default=True, metavar="JOB.toml")
@table_options
@click.option(
    "--select", multiple=True, metavar="PATTERN", help="For Calypso or QIF: one part's ids. Give it once for each part."
)
def init(tables: tuple[str, ...], output: Path, select: tuple[str, ...], **options: str | None) -> None:
    """Write a commented area job for your own tables.

    Give the tables of sizes, the piston's first if their headers and names do not say, and any of
    roundness and straightness.
    """
    from dimarea.io.jobs.starter import starter_job

    _create({output: starter_job(tables, output, options, select).encode()})
    print(f"Wrote {output}. State your uncertainties in it, then run: dimarea area {output}")


@click.command()
@click.argument("kind", type=click.Choice(["exact", "random", "systematic", "null-space", "null-space-gdr"]))
@click.argument("folder", type=_FOLDER)
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True, metavar="S")
def simulate(kind: str, folder: Path, seed: int) -> None:
    """Write a synthetic cross-float with a known answer."""
    data = dimarea.simulate_cross_float(kind, rng=seed)
    truth = f"A0 = {data.A0:g} mm^2, lambda = {data.distortion:g} /MPa, tare = {data.tare:g} kg"
    job = {**data.job, "observations": "observations.csv"}
    tables = [("", {key: value for key, value in job.items() if isinstance(value, str)})]
    tables += [(f"\n[{side}]", job[side]) for side in ("reference", "test")]
    tables += [("\n[[component]]", component) for component in job["component"]]
    lines = [f"# Synthetic, seed {seed}. The truth is {truth}."]
    for heading, keys in tables:
        lines += [heading, *(f"{key} = {json.dumps(value)}" for key, value in keys.items())]
    observations = data.observations.to_csv(index=False, lineterminator="\n")
    _create({folder / "job.toml": "\n".join([*lines, ""]).encode(), folder / "observations.csv": observations.encode()})
    print(f"Wrote a synthetic cross-float to {folder}. The truth is {truth}.")


@click.command()
@click.argument(
    "kind", type=click.Choice(["result", "area-job", "crossfloat-job", "pressure-job", "adjust-job"]), default="result"
)
def schema(kind: str) -> None:
    """Print the JSON Schema of saved results, or of a kind of job."""
    from dimarea.io.jobs.keys.schema import job_schema
    from dimarea.io.saved.versions import result_schema

    print(result_schema() if kind == "result" else json.dumps(job_schema(kind), indent=1))


COMMANDS = (example, inspect, init, simulate, schema)
