"""Generated pressures."""

from functools import partial

from dimarea.api.result import Progress, Result, Trials
from dimarea.crossfloat import generation
from dimarea.errors import located
from dimarea.io.jobs.job import Job, JobLike
from dimarea.io.jobs.keys.balances import PRESSURE_JOB
from dimarea.io.jobs.pressure import read_pressure
from dimarea.io.saved.pressure import pressure_content
from dimarea.report import pressure as pressure_report


def generated_pressure(
    job: JobLike,
    *,
    monte_carlo: Trials | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Result:
    """The pressure for each load, or the load for each wanted pressure (EURAMET cg-3, Appendix C).

    The result's `quantities` are "pressure 1", "pressure 2" and so on, in Pa.
    """
    opened = Job(job, PRESSURE_JOB, {"monte_carlo": monte_carlo, "seed": seed})
    name, coverage, settings = opened.name, opened.coverage, opened.monte_carlo(threads, progress)
    read = read_pressure(opened)
    with located(opened.origin):
        result = generation.generate(read.rig, read.known, read.resolution, coverage, settings)
    return Result(
        name,
        opened.inputs,
        pressure_content(result, opened.labels()),
        certificate=opened.certificate,
        describe=partial(pressure_report.document, name, result, read.notes, coverage),
        warnings=result.warnings,
        seed=result.monte_carlo[0].seed if result.monte_carlo else None,
    )
