"""A pressure job."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.generation import pressures
from dimarea.crossfloat.prior import KnownArea
from dimarea.crossfloat.real_gas import with_real_gas
from dimarea.crossfloat.rig import Rig
from dimarea.crossfloat.wanted import load_for
from dimarea.errors import InputError, located
from dimarea.io.jobs import known_area
from dimarea.io.jobs.air import read_air
from dimarea.io.jobs.balance import read_known_balance, read_mass_set
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.rig import assemble, with_components
from dimarea.io.jobs.rig_reader import RigReader, read_points
from dimarea.io.jobs.section import Section
from dimarea.io.tables.observations import MOST_POINTS, Observations
from dimarea.uncertainty.models import nominal
from dimarea.uncertainty.uncertain import Uncertain


@dataclass(frozen=True)
class PressureJob:
    rig: Rig[Uncertain]
    known: KnownArea
    resolution: float | None  # of a gauge under calibration
    notes: list[str]


def read_pressure(job: Job) -> PressureJob:
    if ("observations" in job) == ("pressures" in job):
        job.fail("observations", 'give exactly one of observations = "loads.csv" and pressures = ["10 MPa", …].')
    wanted = np.array([item.value("pressures") for item in job.items("pressures")])
    if "observations" in job:
        observations = read_points(job, ("balance", "indicated"))
    elif 0 < len(wanted) <= MOST_POINTS:
        observations = Observations(job.origin, np.arange(1, len(wanted) + 1), {}, {})
    else:
        job.fail("pressures", f"give 1 to {MOST_POINTS:,} pressures.")
    reader, section = RigReader(job, observations), job.section("balance")
    if not len(wanted) and not reader.has_loads("balance"):
        raise InputError(f"{observations.origin}: the loads are missing. Add a column 'load (kg)' or 'pieces'.")
    gravity, air = job.uncertain("gravity", "gravity"), read_air(reader)
    known = known_area.read_known(section, "", reader.absolute_gas, job.reference_temperature, reader.warnings)
    balance = read_known_balance(reader, section, known)
    always = _always(job, section)
    if "gauge" in job and "indicated pressure" not in reader.columns:
        job.fail(
            "gauge", "there are no readings of a gauge. Add a column 'indicated pressure (kPa)' to the observations."
        )
    ideal = assemble(reader, gravity, air, None, balance, known)
    rig = _finished(reader, ideal, wanted, always)
    rig = with_real_gas(rig, pressures, pressures(nominal(rig)))
    if len(wanted) and rig.fluid.compressibility is not None:  # the loads were chosen for the ideal gas
        rig = _finished(reader, replace(ideal, fluid=rig.fluid), wanted, always)
    gauge = job.section("gauge")
    resolution = gauge.value("resolution") if "resolution" in gauge else None
    return PressureJob(rig, known, resolution, [note for note in reader.notes if note])


def _finished(reader: RigReader, rig: Rig[Uncertain], wanted: Array, always: list[int]) -> Rig[Uncertain]:
    """The rig with its loads for any wanted pressures, and with its components."""
    if len(wanted):
        with located(reader.job.origin):
            rig = load_for(rig, wanted, always)
        # The masses that were worked out are columns too, which a component can be of.
        assert rig.balance.loading is not None
        chosen = {"balance load": rig.balance.loading.load, "balance trim": rig.balance.loading.trim}
        reader.columns |= {role: masses for role, masses in chosen.items() if masses}
    with np.errstate(all="ignore"):
        results = {"pressure": pressures(nominal(rig))}
    return with_components(reader, rig, results)


def _always(job: Job, section: Section) -> list[int]:
    """The pieces that are on at every wanted pressure."""
    if "pressures" in job and "masses" in section:
        section.require("always")
        return read_mass_set(section).select(section.text("always"), f"{job.origin}, key 'balance.always'")
    if "always" in section:
        section.fail("always", "this key goes with `masses` and wanted `pressures`. Remove it.")
    return []
