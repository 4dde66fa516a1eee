"""Cross-float and pressure jobs."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import generation
from dimarea.crossfloat.calibration import Request
from dimarea.crossfloat.certificate import STANDARD_GRAVITY
from dimarea.crossfloat.curve import MODELS
from dimarea.crossfloat.equation import Equation, Rig
from dimarea.crossfloat.estimators import ESTIMATORS
from dimarea.crossfloat.points import points, pressure_at_test, unpack
from dimarea.crossfloat.prior import Known
from dimarea.errors import InputError, listing, located
from dimarea.io.jobs import known_area, rig
from dimarea.io.jobs.job import Job, Section
from dimarea.io.jobs.rig import AREA_KEYS, BALANCE_KEYS, RigReader
from dimarea.io.tables import observations
from dimarea.io.tables.observations import Observations
from dimarea.io.text.units import AREA, DISTORTION_2, PRESSURE
from dimarea.uncertainty.uncertain import Uncertain, nominal

CROSSFLOAT_KEYS = (
    *rig.KEYS, "reference", "test", "estimator", "model", "pivot", "load_weights", "certificate_gravity",
    "artefact", "lab",
)  # fmt: skip
PRESSURE_KEYS = (*rig.KEYS, "balance", "pressures")
_FIT_KEYS = ("lambda", "lambda2", "expansion", "prior", "use")


def _observations(job: Job, allowed: tuple[str, ...]) -> Observations:
    table = job.table("observations", observations.vocabulary, observations.ROLES)
    random = job.correlation("column_correlation", "systematic", lengths=False) is not None
    seen = observations.read_observations(table, random)
    for role in (*seen.columns, *seen.pieces):
        side = role.split()[0]
        if side in ("reference", "test", "balance", "area", "indicated") and side not in allowed:
            name = role.removeprefix("balance ")
            mend = f"Name it 'reference {name}' or 'test {name}'." if side == "balance" else "Remove it."
            raise InputError(
                f"{seen.origin}, row {table.grid.header[0]}: a column '{name}' has no place in this job. {mend}"
            )
    return seen


def read_crossfloat(job: Job) -> tuple[Rig, Request | None, list[str]]:
    """The rig, what to fit (nothing if only Method A is possible), and notes on where areas came from."""
    reader = RigReader(job, _observations(job, ("reference", "test", "area", "indicated")))
    inputs, origin, notes = reader.inputs, reader.seen.origin, []
    reference = job.section("reference", (*BALANCE_KEYS, *AREA_KEYS))
    test = job.section("test", (*BALANCE_KEYS, "prior"))
    worked_out, calibrated = "area" in inputs, None
    if reader.has_loads("reference") == ("reference pressure" in inputs):
        raise InputError(
            f"{origin}: the reference needs exactly one of its loads and its pressure. Give a column "
            "'reference load (kg)', 'reference pieces' or 'reference pressure (kPa)'."
        )
    if not (worked_out or reader.has_loads("test") or "indicated pressure" in inputs):
        raise InputError(
            f"{origin}: the test unit's loads are missing. Add a column 'test load (kg)' or 'test pieces'."
        )
    reader.gravity(STANDARD_GRAVITY if worked_out else None)
    if worked_out:
        reason = "the observations hold areas that are already worked out"
        if others := sorted({*reader.seen.columns, *reader.seen.pieces} - {"area", "reference pressure"}):
            raise InputError(f"{origin}: {reason}, so {listing(others)} would have no effect. Give areas or loads.")
        test.refuse_unused(_FIT_KEYS, reason)
        job.refuse({"height_difference", "air_density", "fluid"}, reason)
    elif reader.has_loads("reference") or reader.has_loads("test") or reader.fluid.content:
        reader.air()
    if reader.has_loads("reference"):
        known = known_area.read_known(
            reference, "reference", reader.absolute_gas, job.reference_temperature, reader.warnings
        )
        reader.area("reference", known)
        reader.conditions(reference, "reference", known.expansion)
        reader.loads(reference, "reference", known.tare)
        notes.append(known.note)
        calibrated = known.pressure_range
    else:
        reference.refuse_unused((), "the observations give the reference's pressure")
        if stray := [
            role for role in reader.seen.columns if role.startswith("reference ") and role != "reference pressure"
        ]:
            reader.warnings.append(f"The reference's pressure is given, so {listing(stray)} was not used.")
    prior = _prior(job, test, reader)
    reader.conditions(test, "test", known_area.read_expansion(test, "test", prior.expansion if prior else None))
    fitted = worked_out or reader.has_loads("test")
    if reader.has_loads("test"):
        reader.loads(test, "test")
    if not fitted:
        reason = "without the test unit's loads no area is fitted"
        test.refuse_unused(("temperature", "expansion", "tilt", "residual_pressure"), reason)
        job.refuse({"monte_carlo", "estimator", "model", "pivot", "load_weights"}, reason)
    fixed: tuple[Uncertain | None, Uncertain | None]
    if test.content.get("lambda") == "prior":
        if prior is None or prior.distortion is None:
            test.fail("lambda", "there is no prior with a λ to take. Give `prior`, or a value here.")
        fixed = prior.distortion, test.optional("lambda2", DISTORTION_2, "test λ₂") or prior.distortion_2
    else:
        fixed = known_area.read_distortion(test, "test")
    inputs |= {key: value for key, value in zip(("test lambda", "test lambda2"), fixed, strict=True) if value}

    def results(made: Rig) -> Mapping[str, Array]:
        if not fitted:
            return {"pressure": pressure_at_test(Equation(made, nominal(made.inputs))) + np.zeros(reader.n)}
        pressure, area, _ = unpack(points(made, nominal(made.inputs)))
        return {"pressure": pressure, "area": area}

    pivot = job.integer("pivot", 1)
    request = Request(
        estimator=job.choice("estimator", ESTIMATORS, "gls"),
        model=job.choice("model", MODELS, "linear"),
        pivot=pivot and pivot - 1,
        load_weights=job.choice("load_weights", ("unit", "1/p"), "unit"),
        prior=prior,
        calibrated=calibrated,
    )
    notes.append(prior.note if prior else "")
    return reader.finish(results), request if fitted else None, [note for note in notes if note]


def _prior(job: Job, test: Section, reader: RigReader) -> Known | None:
    if "prior" not in test:
        test.refuse({"use"}, "there is no prior")
        return None
    if isinstance(test.content["prior"], Mapping):
        area = test.uncertain("prior", AREA, "prior", positive=True)
        if not area.u[0]:
            test.fail("prior", "a prior needs an uncertainty. Add `u`.")
        return Known(area)
    known, own = known_area.from_saved(test, "prior", "prior", reader.absolute_gas, reader.warnings)
    known = replace(known, expansion=known_area.read_expansion(test, "test", known.expansion))
    return known_area.converted(test, "prior", known, own, job.reference_temperature)


def read_pressure(job: Job) -> tuple[Rig, Known]:
    if ("observations" in job) == ("pressures" in job):
        job.fail("observations", 'give exactly one of observations = "loads.csv" and pressures = ["10 MPa", …].')
    wanted = np.array([item.value("pressures", PRESSURE, positive=True) for item in job.items("pressures")])
    if "pressures" in job and not 0 < len(wanted) <= observations.MOST_POINTS:
        job.fail("pressures", f"give 1 to {observations.MOST_POINTS:,} pressures.")
    seen = (
        Observations(job.origin, np.arange(1, len(wanted) + 1), {}, {})
        if len(wanted)
        else _observations(job, ("balance",))
    )
    reader = RigReader(job, seen)
    section = job.section("balance", (*BALANCE_KEYS, *AREA_KEYS, "always"))
    if not len(wanted) and not reader.has_loads("balance"):
        raise InputError(f"{seen.origin}: the loads are missing. Add a column 'load (kg)' or 'pieces'.")
    reader.gravity()
    reader.air()
    known = known_area.read_known(section, "", reader.absolute_gas, job.reference_temperature, reader.warnings)
    reader.area("balance", known)
    reader.conditions(section, "balance", known.expansion)
    reader.loads(section, "balance", known.tare, chosen_later=len(wanted) > 0)
    always: list[int] = []
    if len(wanted) and "masses" in section:
        section.require("always", '"1 2" (the piston and carrier, or "" if the tare holds them)')
        always = reader.mass_sets["balance"].select(section.text("always"), f"{job.origin}, key 'balance.always'")
    elif "always" in section:
        section.fail("always", "this key goes with `masses` and wanted `pressures`. Remove it.")

    def load(made: Rig) -> Rig:
        with located(job.origin):
            return generation.load_for(made, wanted, always) if len(wanted) else made

    return reader.finish(lambda made: {"pressure": generation.pressures(made, nominal(made.inputs))}, load), known
