"""The effective area from dimensions."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
import pandas as pd

from dimarea.api import result as common
from dimarea.api.quantity import Quantity
from dimarea.api.result import Progress, Result, Trials, finished, quantity_fields
from dimarea.dimensional.area import Area, evaluate
from dimarea.dimensional.integral.dadson import sensitivities
from dimarea.dimensional.integral.quadrature import plan
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.operation.distortion import lame
from dimarea.errors import InputError, located
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.operation import read_elastic, read_operation
from dimarea.io.tables.inputs import TableLike
from dimarea.report.area import document
from dimarea.uncertainty.uncertain import Uncertain, stack
from dimarea.uncertainty.validation import MonteCarlo

_LARGEST_MATRIX = 10_000


class AreaResult(Result):
    """`A0`, with `methods` (A0 under each rule, in mm²) and, if asked for, `monte_carlo` and `operating_area`."""

    def __init__(self, job: Job, area: Area, distortion: Uncertain | None) -> None:
        self._area = area
        quantities = _quantities(job.fingerprint(), area, distortion)
        every = {**area.methods, "mean-radius": area.mean_radius.area}
        self.methods: Mapping[str, float | None] = MappingProxyType({k: v and v * 1e6 for k, v in every.items()})
        self.monte_carlo: MonteCarlo | None = area.monte_carlo
        self.operating_area: Quantity | None = quantities.get("operating_area")
        name, coverage = job.name, job.coverage
        super().__init__(
            "area", name, job.inputs, quantities, _fields(job, area, quantities, self.methods),
            lambda: document(name, area, distortion, coverage), area.warnings,
            area.monte_carlo.seed if area.monte_carlo else None,
        )  # fmt: skip

    def _labels(self) -> pd.MultiIndex:
        shape = self._area.shape
        heights = np.concatenate([shape.piston.x, shape.cylinder.x] * 2) * 1e3
        counts = [len(shape.piston.x), len(shape.cylinder.x)] * 2
        levels = [np.repeat(["radius", "radius", "height", "height"], counts), np.repeat(PARTS * 2, counts), heights]
        return pd.MultiIndex.from_arrays(levels, names=["of", "part", "height (mm)"])

    def sensitivities(self) -> "pd.Series[float]":
        """C: the derivative of A0 with respect to each radius and height, in mm²/mm."""
        shape = self._area.shape
        gradient = sensitivities(shape, plan(shape, self._area.setup.unit.rule), heights=True)
        values = np.concatenate([*gradient.radii, *(gradient.heights or ())]) * 1e3
        return pd.Series(values, self._labels(), name="dA0/dx (mm)", dtype=float)

    def input_covariance(self) -> pd.DataFrame:
        """V: the covariance of those radii and heights, in mm². Only this call forms the matrix.

        C V Cᵀ is u² without the lines that act on A0 itself: discretisation, extrapolation and form.
        """
        labels, setup = self._labels(), self._area.setup
        if len(labels) > _LARGEST_MATRIX:
            raise InputError(
                f"V would have {len(labels):,} rows, past the limit of {_LARGEST_MATRIX:,}. Use the budget."
            )
        inputs = [*(setup.radii(name) for name in PARTS), *(setup.inputs[f"{name} heights"] for name in PARTS)]
        return pd.DataFrame(stack(inputs).covariance() * 1e6, labels, labels)

    def radii(self) -> pd.DataFrame:
        """The profiles that were integrated, as a table that `effective_area` reads back.

        They are linked, offset and at the reference temperature. They carry no uncertainty.
        """
        shape = self._area.shape
        columns = {
            f"{name} radius (mm)": pd.Series((profile.y + shape.nominal) * 1e3, np.round(profile.x * 1e3, 9))
            for name, profile in zip(PARTS, (shape.piston, shape.cylinder), strict=True)
        }
        return pd.DataFrame(columns).sort_index().rename_axis("height (mm)").reset_index()

    def _render(self, output: str) -> bytes:
        if output != "export_radii":
            return super()._render(output)
        return self.radii().to_csv(index=False, lineterminator="\n", float_format="%.15g").encode()


def effective_area(
    source: TableLike,
    *,
    quadrature: str | None = None,
    monte_carlo: Trials | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    unit: str | None = None,
) -> AreaResult:
    """The zero-pressure effective area A0 = π r₀ (⟨r + R⟩ − r₀) of a piston and cylinder, in mm².

    `source` is a job file, a mapping with a job's keys, or one table with both parts: a file, a
    DataFrame, or columns by name. The other arguments are the command's flags. `progress` is called
    with the trials done and their total. Bad input raises InputError.

    >>> table = {"height (mm)": [0, 40], "piston radius (mm)": [17.5, 17.5], "bore radius (mm)": [17.5005, 17.501]}
    >>> round(effective_area(table, quadrature="linear").A0.value, 6)
    962.149402

    Source: F. Habiboellah, Effective Area Calculations (2007), equation (35).
    """
    overrides = {"quadrature": quadrature, "monte_carlo": monte_carlo, "seed": seed}
    job = open_job(source, overrides, {"sheet": sheet, "decimal": decimal, "unit": unit})
    operation, elastic, settings = read_operation(job), read_elastic(job), common.read_settings(job, threads, progress)
    measured = read_unit(job)
    with located(job.origin):
        area = evaluate(measured, operation, settings)
        distortion = lame(elastic, float(measured.cylinder.sizes.values.mean())) if elastic else None
    return AreaResult(job, area, distortion)


def _quantities(fingerprint: str, area: Area, distortion: Uncertain | None) -> dict[str, Quantity]:
    unit, working = area.setup.unit, area.working
    found = {"A0": (area.area, "mm^2")}
    if working:
        found["operating_area"] = working.area, "mm^2"
        if rate := working.fall_rate:
            found |= {"fall_rate": (rate.predicted, "um/s"), "equivalent_gap": (rate.gap, "um")}
            if rate.implied_gap is not None:
                found["implied_gap"] = rate.implied_gap, "um"
    if distortion is not None:
        found["lambda"] = distortion, "1/MPa"
    if unit.piston.expansion is not None and unit.cylinder.expansion is not None:
        found["expansion"] = unit.piston.expansion + unit.cylinder.expansion, "1/K"
    return {key: finished(x, name, fingerprint) for key, (x, name) in found.items()}


def _fields(
    job: Job, area: Area, quantities: dict[str, Quantity], methods: Mapping[str, float | None]
) -> dict[str, Any]:
    unit, working, value = area.setup.unit, area.working, quantities["A0"]
    fields: dict[str, Any] = {
        "artefact": job.text("artefact") or None,
        "lab": job.text("lab") or None,
        **{key: quantity_fields(quantity) for key, quantity in quantities.items()},
        "coverage": common.coverage_fields(value, job.coverage),
        "complete": area.complete,
        "budget": common.budget_fields(value),
        "methods": methods,
        "quadrature": unit.rule,
        "reference_temperature": common.temperature_fields(unit.reference_temperature),
        "engagement_mm": np.array(area.shape.span()) * 1e3,
        "gap_um": {"smallest": area.gap.smallest * 1e6, "mean": area.gap.mean * 1e6},
        "u_by_correlation": {name: {"sizes": a * 1e6, "total": b * 1e6} for name, (a, b) in area.alternatives.items()},
        "second_order_shift": area.second_order * 1e6,
        "former_models": {
            "mean_radius_U": area.mean_radius.expanded * 1e6,
            "shifted_radii_u": area.shifted_radii and area.shifted_radii[0] * 1e6,
        },
    }
    if area.monte_carlo:
        fields["monte_carlo"] = common.monte_carlo_fields(area.monte_carlo)
    if area.pairs:
        fields["link"] = {"spread": area.pairs.spread * 1e6, "pairs": area.pairs.areas * 1e6} | {
            name: {
                "crossings_nm": surface.crossings * 1e9,
                "diameters_nm": surface.misfits * 1e9,
                "cylindricity_nm": surface.cylindricity * 1e9,
                "form_nm": {f.trace.label: np.ptp(f.deviations) * 1e9 for f in (*surface.circles, *surface.lines)},
            }
            for name, surface in area.setup.surfaces.items()
        }
    if working:
        operation, sweeps = working.operation, working.sweeps
        fields["operation"] = {
            "fluid": operation.fluid,
            "flow": operation.kind,
            "inlet": "top" if operation.from_top else "bottom",
            "inlet_pressure_Pa": float(operation.conditions["inlet_pressure"]),
            "outlet_pressure_Pa": float(operation.conditions["outlet_pressure"]),
            "budget": common.budget_fields(quantities["operating_area"]),
            "methods": {name: each and each * 1e6 for name, each in working.methods.items()},
            "gap_pressure": dict(zip(("height_mm", "pressure_Pa"), sweeps.even_pressure * [[1e3], [1]], strict=True)),
            "by_pressure": {"inlet_pressure_Pa": sweeps.by_pressure[0], "area": sweeps.by_pressure[1] * 1e6},
            "by_position": {"rise_mm": sweeps.by_position[0] * 1e3, "area": sweeps.by_position[1] * 1e6},
            "monte_carlo": working.monte_carlo and common.monte_carlo_fields(working.monte_carlo),
        }
    return fields
