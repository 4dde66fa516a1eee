"""The adjustment of several units."""

from functools import partial

from dimarea.api.result import Result
from dimarea.crossfloat import network
from dimarea.errors import located
from dimarea.io.jobs import network as network_job
from dimarea.io.jobs.job import Job, JobLike
from dimarea.io.jobs.keys.balances import ADJUST_JOB
from dimarea.io.saved.network import network_content
from dimarea.report import network as network_report


def adjust_areas(job: JobLike) -> Result:
    """Several units' areas and the ratios between them, adjusted by generalised least squares.

    The result's `quantities` are "A0 NAME" for each unit, in mm².
    """
    opened = Job(job, ADJUST_JOB, {})
    name, coverage, temperature = opened.name, opened.coverage, opened.reference_temperature
    read = network_job.read_network(opened)
    with located(opened.origin):
        result = network.adjust(read.units, read.observations)
    return Result(
        name,
        opened.inputs,
        network_content(result, temperature, read.operating, read.origins, opened.labels()),
        certificate=opened.certificate,
        describe=partial(network_report.document, name, result, temperature, read.operating, coverage),
        warnings=(*read.warnings, *result.warnings),
    )
