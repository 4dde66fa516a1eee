"""An area job, or a bare table, as a unit ready to evaluate."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import PARTS, Part, Readings, ShapeComponent, Unit, average
from dimarea.dimensional.measured.traces import TURN, Trace
from dimarea.errors import InputError, located
from dimarea.gases import ZERO_CELSIUS
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.area import AREA_JOB, BARE_TABLE
from dimarea.io.jobs.section import Section
from dimarea.io.tables import shape_columns, shape_tables
from dimarea.io.tables.matrices import read_matrix
from dimarea.io.tables.table import Table
from dimarea.io.text.numbers import split_value
from dimarea.io.text.units import AREA, LENGTH, to_si
from dimarea.uncertainty.components import Component, correlation_factor, covariance_factor


def open_job(source: object, overrides: Mapping[str, Any], table_options: Mapping[str, Any]) -> Job:
    options = {key: value for key, value in table_options.items() if value is not None}
    is_path = isinstance(source, str | os.PathLike)
    name = os.fspath(source) if isinstance(source, str | os.PathLike) else "table"
    if name.lower().endswith(".json"):
        raise InputError(f"{name}: this looks like a saved result. Give the job or the table that it came from.")
    if name.lower().endswith((".toml", ".toml.txt")) or (isinstance(source, Mapping) and _is_job(source)):
        if options:
            raise InputError(
                f"--{next(iter(options))} is for a bare table. In a job, put it beside the table's `file`."
            )
        return Job(source, AREA_JOB, overrides)  # type: ignore[arg-type]
    if not is_path and not isinstance(source, pd.DataFrame | Mapping):
        raise InputError("give a job file, a table file, a DataFrame, named columns, or a job as a mapping.")
    job = Job({"table": {"file": source, **options}}, BARE_TABLE, overrides)
    job.origin, job.default_name = name, Path(name).stem
    return job


def _is_job(source: Mapping[str, Any]) -> bool:
    return any(isinstance(value, Mapping | str) for value in source.values())


def read_unit(job: Job) -> Unit:
    parts = [_bare_part(job, name) if "table" in job else _part(job, name) for name in PARTS]
    engagement = None
    if "engagement" in job:
        ends = sorted(item.value("engagement") for item in job.items("engagement"))
        if len(ends) != 2 or ends[0] == ends[1]:
            job.fail("engagement", 'give two different heights, as in ["2 mm", "38 mm"].')
        engagement = round(ends[0], 12), round(ends[1], 12)
    return Unit(
        piston=parts[0],
        cylinder=parts[1],
        components=tuple(_component(section, parts) for section in job.sections("component")),
        rule=job.choice("quadrature"),
        engagement=engagement,
        extrapolate=job.flag("extrapolate"),
        discretisation=job.flag("discretisation"),
        reference_temperature=job.reference_temperature,
    )


def _bare_part(job: Job, name: str) -> Part:
    table = job.table("table", shape_columns.vocabulary)
    readings = shape_tables.read_sizes(table, name, None)
    if not shape_tables.holds_both_parts(table):
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: the columns {table.names()} do not say which is the piston "
            "and which the cylinder. Name both in the header, or use a job for separate files (see `dimarea init`)."
        )
    _check_temperature(table, job.reference_temperature)
    return Part(name, average(readings, by_angle=False))


def _part(job: Job, name: str) -> Part:
    section = job.section(name)
    keys = [key for key in ("radii", "diameters") if key in section]
    if len(keys) != 1:
        section.fail("radii", "give exactly one of `radii` and `diameters`, naming the table of sizes.")
    table = section.table(keys[0], shape_columns.vocabulary)
    nominal = section.value("nominal") if "nominal" in section else None
    readings = shape_tables.read_sizes(table, name, "radius" if keys[0] == "radii" else "diameter", nominal)
    (roundness, circles), (straightness, lines) = (_form(section, name, k) for k in ("roundness", "straightness"))
    if "temperature" in section:
        section.require("expansion")
    else:
        _check_temperature(table, job.reference_temperature)
    expansion = section.optional("expansion", f"{name} expansion")
    return Part(
        name=name,
        sizes=average(readings, by_angle=bool(circles or lines)),
        roundness=roundness,
        straightness=straightness,
        traces=(*circles, *lines),
        roundness_length=section.correlation("roundness_correlation"),
        offset=section.uncertain("offset", f"{name} offset"),
        temperature=section.optional("temperature", f"{name} temperature"),
        expansion=expansion,
        id=section.identity() or None,
    )


def _check_temperature(table: Table, reference: float) -> None:
    for i in table.reading.used:
        in_header = shape_columns.TEMPERATURE.search(table.headings[i].label)
        if in_header and abs(float(in_header[1].replace(",", ".")) + ZERO_CELSIUS - reference) > 1e-6:
            raise InputError(
                f"{table.place(i)}: these sizes are not at the reference temperature. In a job, give the part's "
                "`temperature` and `expansion`, or set `reference_temperature`."
            )


def _form(section: Section, part: str, kind: str) -> tuple[Readings | None, list[Trace]]:
    wanted = "roundness" if kind == "roundness" else "diameter"
    forms = [
        shape_tables.read_form(item.table(kind, shape_columns.vocabulary, wanted), part, kind)
        for item in section.items(kind)
    ]
    numbers = [each for each in forms if isinstance(each, Readings)]
    traces = [trace for each in forms if isinstance(each, list) for trace in each]
    if numbers and traces:
        section.fail(kind, f"{numbers[0].origin} has no angle column, but the other files are traces. Add one.")
    key, cutoff = f"{kind}_cutoff", None
    if key in section:
        if not traces:
            section.fail(key, f"there are no {kind} traces to filter. Remove the key.")
        # Roundness filters are stated in undulations per revolution.
        cutoff = TURN / section.value(key) if kind == "roundness" else section.value(key)
    # More material is a larger piston but a smaller bore.
    convention = section.choice("trace_sign")
    sign = -1.0 if convention == "reversed" or (convention, part) == ("material", "cylinder") else 1.0
    traces = [replace(trace, deviations=sign * trace.deviations, cutoff=cutoff) for trace in traces]
    if not numbers:
        return None, traces
    heights, values, rows = (np.concatenate([getattr(n, f) for n in numbers]) for f in ("heights", "values", "rows"))
    return Readings(heights, values, " and ".join(n.origin for n in numbers), rows), traces


def _component(section: Section, parts: list[Part]) -> ShapeComponent:
    name = section.text("name")
    on = section.choice("on")
    of = section.choice("of")
    touched = [part for part in parts if on in (part.name, "both", "opposite")]
    if "covariance" in section:
        for key in ("u", "U", "k", "half_width", "distribution", "correlation", "correlation_matrix"):
            if key in section:
                section.fail(key, "a covariance matrix already says this. Remove the key.")
        section.require("unit")
        with section.at("unit"):
            scale = to_si(section.text("unit"), AREA)[0]
        component = Component(section.source(name), scale**0.5)
        return ShapeComponent(component, on, of, _factor(section, "covariance", touched))
    if "unit" in section:
        section.fail("unit", "this key is for a covariance matrix. Give u its own unit.")
    component = section.component(LENGTH, name)
    if "correlation_matrix" not in section:
        return ShapeComponent(replace(component, length=section.correlation("correlation")), on, of)
    if "correlation" in section or component.source.distribution != "normal":
        section.fail("correlation_matrix", "this replaces `correlation`, and needs a normal distribution.")
    return ShapeComponent(component, on, of, _factor(section, "correlation_matrix", touched))


def _factor(section: Section, key: str, parts: list[Part]) -> Array:
    """L of the user's matrix, with its rows in the order of the sizes: piston first, heights ascending."""
    role = key.removesuffix("_matrix")
    matrix, labels, origin = read_matrix(section.inputs, section.content[key], section.key(key), role)
    counts = [len(part.sizes.heights) for part in parts]
    if len(matrix) != sum(counts):
        wanted = " and ".join(f"{n} for the {part.name}" for n, part in zip(counts, parts, strict=True))
        section.fail(key, f"the matrix has {len(matrix)} rows, but needs one for each height: {wanted}.")
    names = labels or [f"row {i + 1}" for i in range(len(matrix))]
    with located(origin):
        factor = (covariance_factor if role == "covariance" else correlation_factor)(matrix, names)
    order = []
    for part, start in zip(parts, np.cumsum([0, *counts]), strict=False):
        # The matrix follows the table's rows, unless its labels are that part's heights in mm.
        rank = np.argsort(np.argsort(part.sizes.rows))
        numbers = [split_value(name.lower().removeprefix(part.name))[0] for name in names[start : start + len(rank)]]
        heights = np.array([number.value * 1e-3 if number else np.nan for number in numbers])
        if np.allclose(np.sort(heights), part.sizes.heights, rtol=0, atol=1e-6):
            rank = np.argsort(heights, kind="stable")
        order.append(start + rank)
    return np.asarray(factor[np.concatenate(order)])
