"""The adjustment of several units."""

from dimarea.api import result as common
from dimarea.api.result import Result, finished, quantity_fields
from dimarea.crossfloat import network
from dimarea.errors import located
from dimarea.io.jobs import network as network_job
from dimarea.io.jobs.job import Job, JobLike
from dimarea.report import network as network_report


def adjust_areas(job: JobLike) -> Result:
    """Several units' areas and the ratios between them, adjusted by generalised least squares.

    The result's `quantities` are "A0 NAME" for each unit, in mm².
    """
    opened = Job(job, network_job.KEYS, {})
    name, coverage, temperature = opened.name, opened.coverage, opened.reference_temperature
    units, observations, warnings = network_job.read_network(opened)
    with located(opened.origin):
        result = network.adjust(units, observations)
    quantities = {f"A0 {unit}": finished(result.areas[i], "mm^2", opened.fingerprint()) for i, unit in enumerate(units)}
    fields = {
        "reference_temperature": common.temperature_fields(temperature),
        "units": [{"name": unit, "A0": quantity_fields(quantities[f"A0 {unit}"])} for unit in units],
        **common.chi2_fields(result.test),
        "residuals": [
            {"name": each.label, "d_ppm": d * 1e6, "U_ppm": u * 2e6, "En": en}
            for each, d, u, en in zip(
                observations, result.residuals.value, result.residuals.u, result.normalised, strict=True
            )
        ],
    }
    return Result(
        "adjust", name, opened.inputs, quantities, fields,
        lambda: network_report.document(name, result, temperature, coverage), (*warnings, *result.warnings),
    )  # fmt: skip
