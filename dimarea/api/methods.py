"""Area jobs under every method, as in EUROMET Project 740."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from dimarea.api.result import Result
from dimarea.comparison.artefact import Artefact
from dimarea.dimensional import area
from dimarea.dimensional.integral.quadrature import RULES
from dimarea.errors import InputError, located, suggest
from dimarea.io.formats.options import Options
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.io.saved.methods import methods_content
from dimarea.io.saved.writer import finished
from dimarea.io.tables.comparison import read_results
from dimarea.io.tables.comparison_columns import vocabulary
from dimarea.io.tables.inputs import Inputs, TableLike
from dimarea.io.text.units import AREA, to_si
from dimarea.report.methods import document
from dimarea.uncertainty.uncertain import Uncertain


def compare_methods(
    jobs: Sequence[TableLike], *, against: str | None = None, published: TableLike | None = None
) -> Result:
    """Each job under every rule and the mean-radius model, as deviations in ppm (EUROMET Project 740).

    `against` is a method, "trapezium" by default. With `published`, a comparison table whose artefacts
    are the jobs' names, deviations are from its values; `against` is then "lab:NAME" if it lists several.
    """
    inputs, warnings = Inputs(), list[str]()
    rows: list[tuple[str, dict[str, tuple[Uncertain, float, float]]]] = []
    table = None if published is None else inputs.table(published, vocabulary, Options(), "published")
    literature = read_results(table, reference=against) if table else []
    warnings += table.reading.doubts() if table else []
    base_name = against or ("the published value" if table else "trapezium")
    if not table and base_name not in (*RULES, "mean-radius"):
        raise InputError(f"--against: '{against}' is not a method. {suggest(base_name, (*RULES, 'mean-radius'))}")
    for i, source in enumerate(jobs if isinstance(jobs, list | tuple) else [jobs], 1):
        job = open_job(source, {"quadrature": "trapezium"}, {})
        name, unit = job.text("artefact") or job.name, read_unit(job)
        name = name if all(name != other for other, _ in rows) else f"{name} ({i})"
        with located(job.origin):
            evaluated = area.evaluate(unit)
        inputs.include(job.inputs, str(job.inputs.folder))
        warnings += [f"{name}: {warning}" for warning in evaluated.warnings]
        areas = {k: finished(x, "mm^2", job.fingerprints()).x for k, x in area.under_every_method(evaluated).items()}
        with located(table.origin if table else job.origin):
            base = _published(literature, name, against) if table else _chosen(areas, base_name)
            rows.append((name, {k: _deviation(x, base, name) for k, x in areas.items()}))
    content = methods_content(base_name, rows)
    return Result("methods", inputs, content, describe=partial(document, base_name, rows), warnings=tuple(warnings))


def _chosen(areas: Mapping[str, Uncertain], method: str) -> Uncertain:
    if method not in areas:
        raise InputError(
            f"the {method} rule has no result, as it overshoots into the gap. Choose another with --against."
        )
    return areas[method]


def _published(literature: Sequence[Artefact], name: str, against: str | None) -> Uncertain:
    values = [
        (lab, each, i)
        for each in literature
        if each.name.casefold() == name.casefold()
        for i, lab in enumerate(each.labs)
    ]
    if not values:
        hint = suggest(name, (each.name for each in literature))
        raise InputError(f"there is no artefact '{name}', which is a job's `artefact` or `name`. {hint}")
    chosen = [each for each in values if not against or f"lab:{each[0]}".casefold() == against.casefold()]
    if len({lab for lab, _, _ in chosen}) != 1:
        raise InputError(f"say whose value of '{name}' to use, as in --against lab:{values[0][0]}.")
    lab, artefact, row = chosen[0]
    if len(chosen) > 1:
        raise InputError(
            f"{lab} has {len(chosen)} values of '{name}', for different pressures, dates or loops. Keep the row of "
            "the one to compare A0 with."
        )
    with located("column 'value'"):
        return artefact.results[row].scaled(to_si(artefact.unit, AREA)[0] * 1e6)


def _deviation(x: Uncertain, base: Uncertain, name: str) -> tuple[Uncertain, float, float]:
    if abs(float(x) - float(base)) > 0.01 * float(x):
        raise InputError(
            f"'{name}' has {float(base):.7g} mm² here, but its job gives {float(x):.7g} mm². Check the unit."
        )
    difference = (x - base).scaled(1e6 / float(base))
    return x, float(difference), 2 * float(difference.u[0]) if base.terms else math.nan
