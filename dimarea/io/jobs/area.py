"""An area job, or a bare table, as a unit ready to evaluate."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dimarea.dimensional.measured.lost_digits import coarse_steps
from dimarea.dimensional.measured.parts import PARTS, TRACES, Part, Readings, ShapeComponent, Unit
from dimarea.dimensional.measured.repeats import average
from dimarea.dimensional.measured.traces import TURN, Trace
from dimarea.errors import InputError
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.area import AREA_JOB, BARE_TABLE
from dimarea.io.jobs.part_temperature import at_one_temperature
from dimarea.io.jobs.section import Section
from dimarea.io.jobs.size_matrix import matrix_factor
from dimarea.io.tables import shape_columns, shape_tables
from dimarea.io.tables.shape_doubts import warn_of_left_out
from dimarea.io.text.units import AREA, LENGTH, to_si
from dimarea.uncertainty.components import Component

_RESOLUTION = re.compile(r"(?i)r[eé]solu|risolu|aufl[oö]|rounding")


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
    parts, readings = zip(
        *(_bare_part(job, name) if "table" in job else _part(job, name) for name in PARTS), strict=True
    )
    warn_of_left_out(job.inputs.tables)
    if not any(_RESOLUTION.search(section.text("name")) for section in job.sections("component")):
        gap = float(parts[1].sizes.values.mean() - parts[0].sizes.values.mean())
        for name, own in zip(PARTS, readings, strict=True):
            job.inputs.warnings += coarse_steps(own, gap, name)
    engagement = None
    if "engagement" in job:
        ends = sorted(item.value("engagement") for item in job.items("engagement"))
        if len(ends) != 2 or ends[0] == ends[1]:
            job.fail("engagement", 'give two different heights, as in ["2 mm", "38 mm"].')
        engagement = round(ends[0], 12), round(ends[1], 12)
    if job.choice("form") != "surface":
        job.refuse({"eccentricity", "tilt"}, 'without form = "surface" the parts are taken as coaxial')
    return Unit(
        piston=parts[0],
        cylinder=parts[1],
        components=tuple(_component(section, list(parts)) for section in job.sections("component")),
        rule=job.choice("quadrature"),
        engagement=engagement,
        extrapolate=job.flag("extrapolate"),
        discretisation=job.flag("discretisation"),
        reference_temperature=job.reference_temperature,
        form=job.choice("form"),
        eccentricity=job.value("eccentricity") if "eccentricity" in job else None,
        tilt=job.value("tilt") if "tilt" in job else None,
    )


def _bare_part(job: Job, name: str) -> tuple[Part, Readings]:
    table = job.table("table", shape_columns.vocabulary)
    readings = shape_tables.read_sizes(table, name, None)
    if not shape_tables.holds_both_parts(table):
        raise InputError(
            f"{table.origin}, row {table.grid.header[0]}: the columns {table.names()} do not say which is the piston "
            "and which the cylinder. Name both in the header, or use a job for separate files (see `dimarea init`)."
        )
    in_header = at_one_temperature(table, name, readings, None, None, job.reference_temperature).in_header
    return Part(name, average(readings, by_angle=False), temperature_in_header=in_header), readings


def _part(job: Job, name: str) -> tuple[Part, Readings]:
    """The part, and its sizes as they were read."""
    section = job.section(name)
    keys = [key for key in ("radii", "diameters") if key in section]
    if len(keys) != 1:
        section.fail("radii", "give exactly one of `radii` and `diameters`, naming the table of sizes.")
    table = section.table(keys[0], shape_columns.vocabulary)
    nominal = section.value("nominal") if "nominal" in section else None
    as_read = shape_tables.read_sizes(table, name, "radius" if keys[0] == "radii" else "diameter", nominal)
    (roundness, circles), (straightness, lines) = (_form(section, name, k) for k in ("roundness", "straightness"))
    if "temperature" in section:
        section.require("expansion")
    stated, expansion = (section.optional(key, f"{name} {key}") for key in ("temperature", "expansion"))
    readings, temperature, in_header = at_one_temperature(
        table, name, as_read, stated, expansion, job.reference_temperature
    )
    traces, mirror = [*circles, *lines], None
    if section.flag("upside_down"):
        reach = np.concatenate([readings.heights, *([t.at] if t.closed else t.positions for t in traces)])
        mirror = round(float(reach.min() + reach.max()), 12)
        readings = replace(readings, heights=mirror - readings.heights)
        roundness, straightness = (
            replace(f, heights=mirror - f.heights) if f else None for f in (roundness, straightness)
        )
        traces = [
            replace(t, at=mirror - t.at) if t.closed else replace(t, positions=mirror - t.positions) for t in traces
        ]
    if section.flag("least_squares_circles") and traces and readings.angles is not None:
        section.fail(
            "least_squares_circles", f"{table.origin} gives each size a direction, which a circle has not. Remove one."
        )
    oval = str(section.content.get("roundness_correlation", "ovality")).strip().lower() == "ovality"
    part = Part(
        name=name,
        sizes=average(readings, by_angle=bool(traces)),
        roundness=roundness,
        straightness=straightness,
        traces=tuple(traces),
        roundness_length=section.correlation("roundness_correlation"),
        roundness_distribution="arcsine" if oval else "rectangular",
        least_squares_circles=section.flag("least_squares_circles"),
        sign_stated="trace_sign" in section,
        mirror=mirror,
        offset=section.uncertain("offset", f"{name} offset"),
        temperature=temperature,
        temperature_in_header=in_header,
        expansion=expansion,
        id=section.identity() or None,
        table_hash=job.inputs.hashes[table.origin],
    )
    return part, as_read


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
    if of in (*TRACES, "form"):
        return _of_form(section, name, on, of, touched)
    if "covariance" in section:
        for key in ("u", "U", "k", "half_width", "distribution", "correlation", "correlation_matrix"):
            if key in section:
                section.fail(key, "a covariance matrix already says this. Remove the key.")
        section.require("unit")
        with section.at("unit"):
            scale = to_si(section.text("unit"), AREA)[0]
        component = Component(section.source(name), scale**0.5)
        return ShapeComponent(component, on, of, matrix_factor(section, "covariance", touched))
    if "unit" in section:
        section.fail("unit", "this key is for a covariance matrix. Give u its own unit.")
    component = section.component(LENGTH, name)
    if "correlation_matrix" not in section:
        return ShapeComponent(replace(component, length=section.correlation("correlation")), on, of)
    if "correlation" in section or component.source.distribution != "normal":
        section.fail("correlation_matrix", "this replaces `correlation`, and needs a normal distribution.")
    return ShapeComponent(component, on, of, matrix_factor(section, "correlation_matrix", touched))


def _of_form(section: Section, name: str, on: str, kind: str, parts: list[Part]) -> ShapeComponent:
    """An error of the form tester's spindle or guide, or form between the measured heights."""
    if kind in TRACES and not any(trace.kind == kind for part in parts for trace in part.traces):
        section.fail(
            "of", f"there are no {kind} traces for it to act on. For an error of the sizes, write radius or diameter."
        )
    section.refuse({"covariance", "correlation_matrix", "unit"}, "this is no error of the sizes")
    component = replace(section.component(LENGTH, name), length=section.correlation("correlation"))
    if component.power:
        section.fail("", f"an error of {kind} cannot be relative. Give it as a length, such as 10 nm.")
    if kind == "roundness" and component.length:
        section.fail(
            "correlation", "a spindle's error is `systematic` in all circles, or `random` in each. Choose one."
        )
    if kind == "form" and component.length is not None:
        section.fail("correlation", 'form between the heights is one error. Write "systematic".')
    return ShapeComponent(component, on, kind)
