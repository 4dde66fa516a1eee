"""The effective area from dimensions."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from types import MappingProxyType

import numpy as np
import pandas as pd

from dimarea.api.quantity import Quantity
from dimarea.api.result import Progress, Result, Trials
from dimarea.dimensional.area import Area, evaluate
from dimarea.dimensional.elastic.inputs import ElasticModel
from dimarea.dimensional.elastic.result import Distortion, distort
from dimarea.dimensional.integral.dadson import sensitivities
from dimarea.dimensional.integral.quadrature import engaged, plan
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.operation.lame import lame
from dimarea.dimensional.operation.operating import Operation
from dimarea.errors import InputError, located
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.io.jobs.elastic import read_finite_elements
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.operation import read_elastic, read_operation
from dimarea.io.saved.area import area_content
from dimarea.io.saved.distortion import with_distortion
from dimarea.io.tables.inputs import TableLike
from dimarea.report import distortion as distortion_report
from dimarea.report.area import document
from dimarea.uncertainty.uncertain import Uncertain, stack
from dimarea.uncertainty.validation import MonteCarlo

_LARGEST_MATRIX = 10_000


class AreaResult(Result):
    """`A0`, with `methods` (A0 under each rule, in mm²) and what else was asked for.

    That is `monte_carlo`, `operating_area` and `distorted_area`, each of which is otherwise None.
    """

    def __init__(self, job: Job, area: Area, distortion: Distortion | Uncertain | None) -> None:
        """`distortion` is that of finite elements, or Lamé's λ."""
        labels = job.labels()
        if isinstance(distortion, Distortion):
            content = with_distortion(area_content(area, distortion.coefficient, labels), distortion, labels)
            describe = partial(distortion_report.document, job.name, area, distortion, job.coverage)
        else:
            content = area_content(area, distortion, labels)
            describe = partial(document, job.name, area, distortion, job.coverage)
        super().__init__(
            job.name,
            job.inputs,
            content,
            describe=describe,
            warnings=area.warnings,
            certificate=job.certificate,
            seed=area.monte_carlo.seed if area.monte_carlo else None,
        )
        self._area = area
        self.monte_carlo: MonteCarlo | None = area.monte_carlo
        self.operating_area: Quantity | None = self.quantities.get("operating_area")
        self.distorted_area: Quantity | None = self.quantities.get("distorted_area")

    @property
    def methods(self) -> Mapping[str, float | None]:
        return MappingProxyType(self._content.fields["methods"])

    def _labels(self) -> pd.MultiIndex:
        shape = self._area.shape
        heights = np.concatenate([shape.piston.x, shape.cylinder.x] * 2) * 1e3
        counts = [len(shape.piston.x), len(shape.cylinder.x)] * 2
        levels = [np.repeat(["radius", "radius", "height", "height"], counts), np.repeat(PARTS * 2, counts), heights]
        return pd.MultiIndex.from_arrays(levels, names=["of", "part", "height (mm)"])

    def sensitivities(self) -> "pd.Series[float]":
        """C: the derivative of A0 with respect to each radius and height, in mm²/mm."""
        shape = self._area.shape
        gradient = sensitivities(shape, plan(shape, self._area.model.unit.rule), heights=True)
        values = np.concatenate([*gradient.radii, *(gradient.heights or ())]) * 1e3
        return pd.Series(values, self._labels(), name="dA0/dx (mm)", dtype=float)

    def input_covariance(self) -> pd.DataFrame:
        """V: the covariance of those radii and heights, in mm². Only this call forms the matrix.

        C V Cᵀ is u² without the lines that act on A0 itself: discretisation, extrapolation and form.
        """
        labels, model = self._labels(), self._area.model
        if len(labels) > _LARGEST_MATRIX:
            raise InputError(
                f"V would have {len(labels):,} rows, past the limit of {_LARGEST_MATRIX:,}. Use the budget."
            )
        inputs = [*(model.radii(name) for name in PARTS), *(model.inputs[name].heights for name in PARTS)]
        return pd.DataFrame(stack(inputs).covariance() * 1e6, labels, labels)

    def radii(self) -> pd.DataFrame:
        """The profiles that were integrated, as a table that `effective_area` reads back.

        They are linked, offset, at the reference temperature, and cut to any stated engagement. They carry no
        uncertainty.
        """
        shape = self._area.shape
        profiles = engaged(shape, self._area.model.unit.rule)
        columns = {
            f"{name} radius (mm)": pd.Series((profile.y + shape.nominal) * 1e3, np.round(profile.x * 1e3, 9))
            for name, profile in zip(PARTS, profiles, strict=True)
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
    operation, elastic, settings = read_operation(job), read_elastic(job), job.monte_carlo(threads, progress)
    elements, measured = read_finite_elements(job, operation, elastic), read_unit(job)
    with located(job.origin):
        if elements and operation:
            # A measured fall rate is set against the distorted gap, not the rigid one.
            rigid = evaluate(measured, replace(operation, fall_rate=None), settings)
            return AreaResult(job, *_distorted(rigid, elements, operation, progress))
        area = evaluate(measured, operation, settings)
        distortion = lame(elastic, float(measured.cylinder.sizes.values.mean())) if elastic else None
    return AreaResult(job, area, distortion)


def _distorted(
    area: Area, elements: ElasticModel, operation: Operation, progress: Progress | None
) -> tuple[Area, Distortion]:
    """The distortion, and the area with the distorted gap's fall rate and warnings."""
    assert area.operating
    step = getattr(progress, "step", lambda what: None)  # the command's own counter can also name a step
    leak = area.whole_gap.leak if area.whole_gap else 1.0
    distortion = distort(elements, operation, area.model, area.area, area.operating, leak, step)
    warnings = (*area.warnings, *distortion.warnings)
    if area.monte_carlo:
        warnings += (
            "Monte Carlo covers A0 and the operating area. The uncertainties of λ, the distorted area and the fall "
            "rate are first order.",
        )
    operating = replace(area.operating, fall_rate=distortion.fall_rate)
    return replace(area, operating=operating, warnings=warnings), distortion
