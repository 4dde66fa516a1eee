"""The fluid of a cross-float or pressure job, and what a calibrated balance brings with it."""

from collections.abc import Sequence
from dataclasses import replace

from dimarea.crossfloat.fluids import describe
from dimarea.crossfloat.prior import CalibrationConditions
from dimarea.crossfloat.rig import Balance, Fluid
from dimarea.errors import suggest
from dimarea.gases import ATMOSPHERE, GAS_CONSTANT, GASES, ROOM_TEMPERATURE
from dimarea.io.jobs.rig_reader import RigReader
from dimarea.uncertainty.uncertain import Uncertain, exact

_MOLAR_VOLUME = GAS_CONSTANT * ROOM_TEMPERATURE / ATMOSPHERE


def read_fluid(
    reader: RigReader, balances: Sequence[Balance[Uncertain]], calibration: CalibrationConditions | None
) -> Fluid[Uncertain]:
    """`calibration` is that of the balance whose area is known, if that is from a saved cross-float."""
    fluid = _stated(reader)
    if calibration:
        fluid = _as_calibrated(reader, fluid, calibration)
    volumes = [balance.loading.submerged_volume for balance in balances if balance.loading]
    if not fluid.law and any(x.terms or x.value.any() for x in (reader.height_difference, *volumes) if x):
        reader.fluid.fail(
            "name", "a height difference or a submerged volume needs the fluid. Name it, or give its `density`."
        )
    return fluid


def _stated(reader: RigReader) -> Fluid[Uncertain]:
    section = reader.fluid
    name = section.text("name").lower()
    fluid = Fluid(
        name=name,
        law=name or None,
        surface_tension=section.optional("surface_tension", "surface tension") or exact(0.0),
        factor=section.uncertain("factor", "fluid density"),
        temperature=reader.columns.get("fluid temperature"),
    )
    gas = reader.gas and name != "sebacate"
    molar_mass = (section.optional("molar_mass", "molar mass") or exact(GASES[name].molar_mass)) if gas else None
    if {"density", "bulk_modulus", "expansion"} & set(section.content):
        density = section.uncertain("density", "fluid density")
        if molar_mass and abs(float(density) * _MOLAR_VOLUME / float(molar_mass) - 1) < 0.1:
            section.refuse({"bulk_modulus", "expansion"}, "a gas's density follows from its pressure and temperature")
            return replace(fluid, law="gas", molar_mass=density.scaled(_MOLAR_VOLUME))
        if gas or float(density) < 100:
            reader.warnings.append(
                f"The fluid's `density` of {float(density):g} kg/m³ is used at every pressure, as for a liquid. A "
                "gas's "
                "density, and so its head, grows with the pressure: give only its `name` or `molar_mass`."
            )
        expansion, modulus = (
            section.uncertain("expansion", "fluid expansion"),
            section.optional("bulk_modulus", "bulk modulus"),
        )
        return replace(fluid, law="given", density=density, expansion=expansion, bulk_modulus=modulus)
    if gas:
        return replace(fluid, law="gas", molar_mass=molar_mass)
    section.refuse({"molar_mass"}, "sebacate is a liquid")
    if name and name != "sebacate":
        section.fail("name", f"unknown fluid '{name}'. {suggest(name, (*GASES, 'sebacate'))} Or give its `density`.")
    return fluid


def _as_calibrated(reader: RigReader, fluid: Fluid[Uncertain], calibration: CalibrationConditions) -> Fluid[Uncertain]:
    """The job's fluid, with what it leaves unsaid taken from the calibration."""
    saved, origin = calibration.fluid, calibration.origin
    tension = f"{float(saved.surface_tension) * 1e3:g} mN/m"
    if (
        fluid.law
        and saved.law
        and ((fluid.name and saved.name and fluid.name != saved.name) or (fluid.law == "gas") != (saved.law == "gas"))
    ):
        lost = float(saved.surface_tension) and "surface_tension" not in reader.fluid
        reader.warnings.append(
            f"{origin} was calibrated in {describe(saved)}, but this job has {describe(fluid)}. The area can differ by "
            "a "
            f"few ppm between fluids.{f' Its surface tension of {tension} is not used.' if lost else ''}"
        )
        return fluid
    if not fluid.law and saved.law:
        factor = fluid.factor if "factor" in reader.fluid else saved.factor
        fluid = replace(saved, surface_tension=fluid.surface_tension, factor=factor, temperature=fluid.temperature)
        reader.notes.append(f"The fluid is {describe(saved)}, as in {origin}.")
    if "surface_tension" in reader.fluid:
        reader.compare("surface tension", origin, saved.surface_tension, fluid.surface_tension, "mN/m", 1e3)
        return fluid
    if float(saved.surface_tension):
        reader.notes.append(f"The surface tension is {tension}, as in {origin}.")
    return replace(fluid, surface_tension=saved.surface_tension)
