"""Calibration by cross-float."""

from functools import partial

from dimarea.api.result import Progress, Result, Trials
from dimarea.crossfloat import cg3
from dimarea.crossfloat.calibration import calibrate
from dimarea.errors import located
from dimarea.io.jobs.crossfloat import read_crossfloat
from dimarea.io.jobs.job import Job, JobLike
from dimarea.io.jobs.keys.balances import CROSSFLOAT_JOB
from dimarea.io.saved.crossfloat import crossfloat_content
from dimarea.report import crossfloat as crossfloat_report


def cross_float(
    job: JobLike,
    *,
    estimator: str | None = None,
    model: str | None = None,
    pivot: int | None = None,
    monte_carlo: Trials | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """A0 in mm² and λ in 1/MPa of a test unit, A = A0 (1 + λP + λ₂P²), from a cross-float job.

    The result's `quantities` are "A0" and "lambda", from the cross-float alone, and where they apply
    "lambda2", "tare", "ratio", "posterior A0" and "posterior lambda".

    Sources: EURAMET cg-3 (2011); V. Ramnath (2011); NPL's report on the P- and ΔP-methods.
    """
    flags = {"estimator": estimator, "model": model, "pivot": pivot, "monte_carlo": monte_carlo, "seed": seed}
    opened = Job(job, CROSSFLOAT_JOB, flags)
    name, coverage, settings = opened.name, opened.coverage, opened.monte_carlo(threads, progress)
    rig, options, notes = read_crossfloat(opened)
    gravity = opened.value("certificate_gravity")
    with located(opened.origin):
        result = calibrate(rig, options, coverage, settings) if options else None
    method_a = cg3.method_a(rig, gravity) if rig.indicated_pressure else None
    test = opened.section("test")
    data = cg3.TechnicalData(test.text("reference_level"), test.text("expansion_source"))
    return Result(
        name,
        opened.inputs,
        crossfloat_content(rig, result, method_a, data, opened.labels()),
        certificate=opened.certificate,
        describe=partial(crossfloat_report.document, name, rig, result, method_a, data, notes, coverage),
        warnings=result.warnings if result else rig.warnings,
        seed=result.monte_carlo[0].seed if result and result.monte_carlo else None,
    )
