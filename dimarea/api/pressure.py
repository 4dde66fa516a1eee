"""Generated pressures."""

import numpy as np

from dimarea.api import result as common
from dimarea.api.result import Progress, Result, Trials, finished, quantity_fields
from dimarea.crossfloat import generation
from dimarea.errors import located
from dimarea.io.jobs import crossfloat as crossfloat_job
from dimarea.io.jobs.job import Job, JobLike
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
    opened = Job(job, crossfloat_job.PRESSURE_KEYS, {"monte_carlo": monte_carlo, "seed": seed})
    name, coverage, settings = opened.name, opened.coverage, common.read_settings(opened, threads, progress)
    rig, known = crossfloat_job.read_pressure(opened)
    with located(opened.origin):
        result = generation.generate(rig, known.pressure_range, settings)
    fingerprint, balance = opened.fingerprint(), rig.balances["balance"]
    quantities = {f"pressure {i + 1}": finished(result.pressure[i], "Pa", fingerprint) for i in range(len(rig.rows))}
    points = []
    for i, quantity in enumerate(quantities.values()):
        point = {
            "pressure": quantity_fields(quantity),
            "coverage": common.coverage_fields(quantity, coverage),
            "budget": common.budget_fields(quantity),
            **{
                f"{k}_kg": rig.inputs[f"balance {k}"].value[i] for k in ("load", "trim") if f"balance {k}" in rig.inputs
            },
        }
        if balance.loaded is not None:
            point["pieces"] = np.array(balance.pieces)[balance.loaded[i] > 0]
        if result.monte_carlo:
            point["monte_carlo"] = common.monte_carlo_fields(result.monte_carlo[i])
        points.append(point)
    fields = {"mode": "absolute" if rig.absolute else "gauge", "points": points}
    return Result(
        "pressure", name, opened.inputs, quantities, fields,
        lambda: pressure_report.document(name, result, [known.note] if known.note else [], coverage), result.warnings,
        result.monte_carlo[0].seed if result.monte_carlo else None,
    )  # fmt: skip
