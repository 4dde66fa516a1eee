"""One balance of a cross-float or pressure job: its conditions, and what bears on its piston."""

from dataclasses import replace

import numpy as np

from dimarea.crossfloat.assumed import MOST_CORRELATED
from dimarea.crossfloat.prior import KnownArea
from dimarea.crossfloat.rig import AreaCurve, Balance, Loading, Pieces
from dimarea.io.jobs.rig_reader import RigReader
from dimarea.io.jobs.section import Section
from dimarea.io.tables import mass_sets
from dimarea.uncertainty.sources import LOCAL
from dimarea.uncertainty.uncertain import Uncertain, exact

_STEEL = 8000.0  # kg/m³, for masses whose density is not given and hardly matters


def read_known_balance(reader: RigReader, section: Section, known: KnownArea) -> Balance[Uncertain]:
    """A reference, or a balance in use."""
    if known.distortion is None:
        reader.warnings.append(f"The {section.path} has no λ, so its distortion is taken to be zero. State `lambda`.")
    area = AreaCurve(known.area, known.distortion or exact(0.0), known.distortion_2 or exact(0.0))
    balance = read_conditions(reader, section, known.expansion)
    reader.notes.append(known.note)
    if known.calibration and known.operating != reader.absolute_gas and known.calibration.fluid.law in ("gas", None):
        reader.warnings.append(
            f"{known.calibration.origin} was calibrated in {'absolute' if known.operating else 'gauge'} mode, unlike "
            "this "
            "job. With a gas, the area can differ by a few ppm between the modes."
        )
    return replace(balance, area=area, loading=_as_calibrated(reader, read_loading(reader, section), section, known))


def _as_calibrated(
    reader: RigReader, loading: Loading[Uncertain], section: Section, known: KnownArea
) -> Loading[Uncertain]:
    """The loading, with what the job leaves unsaid taken from the area's calibration."""
    if known.tare and "tare" not in section:
        loading = replace(loading, tare=known.tare)
    calibration = known.calibration
    if calibration is None:
        return loading
    origin = calibration.origin
    if "tare" in section:
        reader.compare("tare", origin, known.tare, loading.tare, "g", 1e3)
    if loading.submerged_volume:
        reader.compare("submerged volume", origin, calibration.submerged_volume, loading.submerged_volume, "mm³", 1e9)
    elif calibration.submerged_volume:
        reader.notes.append(
            f"The submerged volume is {float(calibration.submerged_volume) * 1e9:g} mm³, as in {origin}."
        )
    if loading.circumference and float(calibration.fluid.surface_tension):
        before = calibration.circumference or exact(np.sqrt(4 * np.pi * known.area.value))
        reader.compare("circumference", origin, before, loading.circumference, "mm", 1e3)
    return replace(
        loading,
        circumference=loading.circumference or calibration.circumference,
        submerged_volume=loading.submerged_volume or calibration.submerged_volume,
    )


def read_conditions(reader: RigReader, section: Section, expansion: Uncertain | None) -> Balance[Uncertain]:
    """A balance with its temperature, tilt and residual pressure, but as yet without area or loads."""
    side, reference = section.path, reader.job.reference_temperature
    temperature_role, residual_role = f"{side} temperature", f"{side} residual pressure"
    temperature = reader.per_point(section, "temperature", temperature_role)
    residual = reader.per_point(section, "residual_pressure", residual_role)
    worked_out = "area" in reader.columns
    if temperature is None:
        if not worked_out:
            reader.warnings.append(
                f"The {side} temperature is not given, and is taken to be the reference temperature."
            )
    elif expansion is None and (temperature.terms or np.any(np.abs(temperature.value - reference) > 1e-9)):
        section.require("expansion")
    tilt = section.uncertain("tilt", _line(section, "tilt"))
    # cos Θ is flat at 0, so first order misses that an uncertain tilt lowers the force by u²/2 on average.
    if (u := float(tilt.u[0])) > abs(float(tilt)) and u**2 / 2 > 5e-8:
        reader.warnings.append(
            f"The {side} tilt is smaller than its uncertainty, so the budget misses an effect of about "
            f"{u**2 / 2 * 1e6:.2g} ppm. Give the largest likely tilt as its value, or use Monte Carlo."
        )
    if residual and not reader.absolute:
        section.fail("residual_pressure", 'a residual pressure belongs to mode = "absolute". Set that, or remove it.')
    if residual is None and reader.absolute and not worked_out:
        reader.warnings.append(f"The {residual_role} is not given, and is taken to be zero.")
    return Balance(
        name=side,
        area=None,
        temperature=reader.or_constant(temperature_role, reference),
        residual_pressure=reader.or_constant(residual_role, 0.0),
        expansion=expansion or exact(0.0),
        tilt=tilt,
        loading=None,
    )


def _line(section: Section, key: str) -> str:
    """A key's line in the budget. The only balance of a pressure job needs no name."""
    return f"{section.path.removeprefix('balance')} {key.replace('_', ' ')}"


def read_loading(reader: RigReader, section: Section) -> Loading[Uncertain]:
    """A balance's masses, and the other forces on its piston."""
    side, observations = section.path, reader.observations
    chosen_later = "pressures" in reader.job

    def optional(key: str) -> Uncertain | None:
        return section.optional(key, _line(section, key))

    mass_type = _mass_type(section, observations.mass_types.get(side), f"{observations.origin} says that its loads are")
    density, pieces, cells = optional("density"), None, observations.pieces.get(f"{side} pieces")
    if "masses" not in section:
        reason = "there is no mass set (for a column of loads, give a [[component]] an id)"
        section.refuse({"masses_id", "mass_correlation", "mass_drift"}, reason)
    if cells is not None or (chosen_later and "masses" in section):
        mass_set = read_mass_set(section)
        says = f"{mass_set.origin} says that its masses are"
        mass_type = _mass_type(section, mass_set.header_says, says, mass_type)
        loaded = np.zeros((reader.n, len(mass_set.pieces)))
        for row, (cell, place) in zip(loaded, cells or [], strict=False):
            row[mass_set.select(cell, place)] = 1
        densities = mass_set.densities
        if densities is None:
            _require_density(reader, section, mass_type)
            densities = (density or exact(_STEEL))[np.zeros(len(mass_set.pieces), int)]
        masses = mass_set.masses
        if drift := optional("mass_drift"):
            masses += drift.mapped(masses.value[:, None])
        pieces = Pieces(mass_set.pieces, loaded, mass_set.common, masses, densities)
    elif "masses" in section:
        column = _line(section, "pieces").strip()
        section.fail("masses", f"{observations.origin} has no column '{column}' to use it. Add one, or remove the key.")
    load = reader.columns.get(f"{side} load")
    if load or (chosen_later and pieces is None):
        _require_density(reader, section, mass_type)
    trim_density = optional("trim_density")
    return Loading(
        conventional=mass_type == "conventional",
        tare=optional("tare") or exact(0.0),
        circumference=optional("circumference"),
        submerged_volume=optional("submerged_volume"),
        pieces=pieces,
        density=density if density and (load or pieces is None) else exact(_STEEL),
        trim_density=trim_density or density or exact(_STEEL),
        load=load,
        trim=reader.columns.get(f"{side} trim"),
    )


def _mass_type(section: Section, in_header: str | None, says: str, so_far: str | None = None) -> str | None:
    """True or conventional, from the key and the headers, which must agree."""
    stated = section.choice("mass_type") if "mass_type" in section else so_far
    if stated and in_header not in (None, stated):
        section.fail("mass_type", f"{says} {in_header} masses. Correct one.")
    return stated or in_header


def read_mass_set(section: Section) -> mass_sets.MassSet:
    correlation, table = section.value("mass_correlation"), section.table("masses", mass_sets.vocabulary)
    identity = section.identity("masses_id") or f"{LOCAL}{section.path} masses"
    # A sum of pieces is safest with all their errors common. A fit, which takes differences of sums, is not.
    least_own = 0.0 if section.path == "balance" else 1 - MOST_CORRELATED
    return mass_sets.read_masses(table, section.path, identity, correlation, least_own)


def _require_density(reader: RigReader, section: Section, mass_type: str | None) -> None:
    """The masses' density may go unsaid only where it cannot matter."""
    air_density = reader.columns.get("air density")
    in_air = not reader.absolute and (air_density is None or air_density.value.any())
    if in_air or mass_type == "conventional":
        section.require("density")
