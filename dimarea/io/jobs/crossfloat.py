"""A cross-float job."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.calibration import FitOptions
from dimarea.crossfloat.cg3 import STANDARD_GRAVITY
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.points import points_model, pressure_at_test, unpack
from dimarea.crossfloat.prior import KnownArea
from dimarea.crossfloat.real_gas import with_real_gas
from dimarea.crossfloat.rig import Rig
from dimarea.errors import InputError, listing
from dimarea.io.jobs import known_area
from dimarea.io.jobs.air import read_air
from dimarea.io.jobs.balance import read_conditions, read_known_balance, read_loading
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.one_balance import CONDITIONS, FOR_CERTIFICATE, TO_BE_FITTED
from dimarea.io.jobs.rig import assemble, with_components
from dimarea.io.jobs.rig_reader import RigReader, read_points
from dimarea.io.jobs.section import Section
from dimarea.uncertainty.models import nominal
from dimarea.uncertainty.uncertain import Uncertain, exact


def read_crossfloat(job: Job) -> tuple[Rig[Uncertain], FitOptions | None, list[str]]:
    """The rig, what to fit (nothing if only Method A is possible), and notes on where areas came from."""
    reader = RigReader(job, read_points(job, ("reference", "test", "area", "indicated", "differential")))
    of_reference, of_test = job.section("reference"), job.section("test")
    _check_columns(reader, of_test)
    worked_out = "area" in reader.columns
    fitted = worked_out or reader.has_loads("test")
    gravity = exact(STANDARD_GRAVITY) if worked_out and "gravity" not in job else job.uncertain("gravity", "gravity")
    air = read_air(reader, not worked_out and (fitted or reader.has_loads("reference") or bool(reader.fluid.content)))
    known = reference = None
    if reader.has_loads("reference"):
        known = known_area.read_known(
            of_reference, "reference", reader.absolute_gas, job.reference_temperature, reader.warnings
        )
        reference = read_known_balance(reader, of_reference, known)
    else:
        of_reference.refuse_unused((), "the observations give the reference's pressure")
        roles = reader.observations.columns
        if stray := [role for role in roles if role.startswith("reference ") and role != "reference pressure"]:
            reader.warnings.append(f"The reference's pressure is given, so {listing(stray)} was not used.")
    prior = _prior(job, of_test, reader)
    test = read_conditions(
        reader, of_test, known_area.read_expansion(of_test, "test", prior.expansion if prior else None)
    )
    if reader.has_loads("test"):
        test = replace(test, loading=read_loading(reader, of_test))
    if not fitted:
        reason = "without the test unit's loads no area is fitted"
        of_test.refuse_unused([key.name for key in (*CONDITIONS, *FOR_CERTIFICATE)], reason)
        job.refuse({"monte_carlo", "estimator", "model", "pivot", "load_weights"}, reason)
    distortion, distortion_2 = _fixed_distortion(of_test, prior)
    pivot = job.integer("pivot")
    options = FitOptions(
        estimator=job.choice("estimator"),
        model=job.choice("model"),
        pivot=None if pivot is None else pivot - 1,
        load_weights=job.choice("load_weights"),
        prior=prior,
        reference=known,
    )
    rig = assemble(reader, gravity, air, reference, test, known)
    rig = replace(rig, fixed_distortion=distortion, fixed_distortion_2=distortion_2)
    results = _results(rig, fitted)
    rig = with_components(reader, rig, results)
    model = points_model(rig)

    def result(values: Rig[Array]) -> Array:
        return unpack(model(values))[1] if fitted else pressure_at_test(Equation(values)) + np.zeros(reader.n)

    notes = [note for note in (*reader.notes, prior.note if prior else "") if note]
    return with_real_gas(rig, result, results["pressure"]), options if fitted else None, notes


def _check_columns(reader: RigReader, test: Section) -> None:
    """Refuse a table from which neither areas nor pressures follow, or from which they follow twice."""
    columns, observations = reader.columns, reader.observations
    if "indicated pressure" in columns and columns["indicated pressure"].terms:
        reader.warnings.append(
            f"{observations.origin}: the uncertainty of the indicated pressure is not in U, as that pressure is only "
            "the mark on the test unit's weights. If it is that of the reference, name it 'u reference pressure'."
        )
    if reader.has_loads("reference") == ("reference pressure" in columns):
        raise InputError(
            f"{observations.origin}: the reference needs exactly one of its loads and its pressure. Give a column "
            "'reference load (kg)', 'reference pieces' or 'reference pressure (kPa)'."
        )
    if "area" in columns:
        reason = "the observations hold areas that are already worked out"
        if others := sorted({*observations.columns, *observations.pieces} - {"area", "reference pressure"}):
            raise InputError(
                f"{observations.origin}: {reason}, so {listing(others)} would have no effect. Give areas or loads."
            )
        test.refuse_unused(["expansion", *(key.name for key in (*TO_BE_FITTED, *FOR_CERTIFICATE))], reason)
        reader.job.refuse({"height_difference", "air_density", "fluid"}, reason)
        if idle := [key for key in ("air_pressure", "air_temperature", "humidity", "co2") if key in reader.job]:
            reader.warnings.append(f"{reason.capitalize()}, so {listing(idle)} was not used.")
    elif not (reader.has_loads("test") or "indicated pressure" in columns):
        raise InputError(
            f"{observations.origin}: the test unit's loads are missing. Add a column 'test load (kg)' or 'test pieces'."
        )
    elif not reader.has_loads("test") and "test trim" in columns and columns["test trim"].value.any():
        raise InputError(
            f"{observations.origin}: what a trim on the test unit adds to its pressure depends on its whole load. "
            "Add a column 'test load (kg)' or 'test pieces'."
        )


def _results(rig: Rig[Uncertain], fitted: bool) -> dict[str, Array]:
    """What the equation gives at each point. A component may be of these."""
    with np.errstate(all="ignore"):
        if not fitted:
            return {"pressure": pressure_at_test(Equation(nominal(rig))) + np.zeros(len(rig.rows))}
        pressure, area, _ = unpack(points_model(rig)(nominal(rig)))
    return {"pressure": pressure, "area": area}


def _fixed_distortion(test: Section, prior: KnownArea | None) -> tuple[Uncertain | None, Uncertain | None]:
    if str(test.content.get("lambda")).lower() != "prior":
        return known_area.read_distortion(test, "test")
    if prior is None or prior.distortion is None:
        test.fail("lambda", "there is no prior with a λ to take. Give `prior`, or a value here.")
    return prior.distortion, test.optional("lambda2", "test λ₂") or prior.distortion_2


def _prior(job: Job, test: Section, reader: RigReader) -> KnownArea | None:
    if "prior" not in test:
        test.refuse({"use", "unit"}, "there is no prior")
        return None
    if isinstance(test.content["prior"], Mapping):
        area = test.uncertain("prior", "prior")
        if not area.u[0]:
            test.fail("prior", "a prior needs an uncertainty. Add `u`.")
        return KnownArea(area)
    known, own = known_area.from_saved(test, "prior", "prior", reader.absolute_gas, reader.warnings)
    known = replace(known, expansion=known_area.read_expansion(test, "test", known.expansion))
    return known_area.converted(test, "prior", known, own, job.reference_temperature)
