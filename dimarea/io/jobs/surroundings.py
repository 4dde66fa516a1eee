"""The air and the fluid of a cross-float or pressure job."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dimarea.crossfloat import air as cipm
from dimarea.crossfloat.rig import Air, Balance, Fluid
from dimarea.errors import listing, suggest
from dimarea.gases import GASES
from dimarea.io.jobs.rig_reader import AMBIENT, RigReader
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Uncertain, effect, exact


def read_air(reader: RigReader, needed: bool = True) -> Air[Uncertain]:
    """The air. Its density is not `needed` where there is no buoyancy and no head."""
    job, columns = reader.job, reader.columns
    air: Air[Uncertain] = Air(
        pressure=columns.get("air pressure"),
        temperature=columns.get("air temperature"),
        humidity=columns.get("humidity"),
        density=columns.get("air density"),
    )
    if not needed:
        return air
    if reader.absolute:
        if air.density and air.density.value.any():
            job.fail("air_density", "in absolute mode the masses are in vacuum. Remove the air density.")
        return air
    if air.density:
        if air.temperature or air.humidity or "co2" in job:
            reader.warnings.append("The air density is given, so the air's other conditions do not enter it.")
        return air
    if missing := [role for role in AMBIENT if role not in columns]:
        job.fail("air_density", f"gauge mode needs the air's buoyancy. Give this key, or also: {listing(missing)}.")
    for role, (low, high) in (("air pressure", cipm.PRESSURE_RANGE), ("air temperature", cipm.TEMPERATURE_RANGE)):
        values = columns[role].value
        if np.any(outside := (values < low - 1e-9) | (values > high + 1e-9)):
            reader.warnings.append(
                f"{reader.observations.origin}, row(s) {listing(reader.observations.rows[outside])}: the {role} is "
                "outside the range of the CIPM-2007 formula (60 to 110 kPa, 15 to 27 °C), so the air density is less "
                "certain than stated."
            )
    if 0 < columns["humidity"].value.max() <= 0.01:
        reader.warnings.append("The humidity is at most 1 %. If it is a fraction, multiply it by 100.")
    # Every job that uses the formula makes the same error with it.
    formula = exact(1.0).plus(effect(Source("CIPM-2007", "air density formula"), cipm.RELATIVE_UNCERTAINTY))
    return replace(air, co2=job.uncertain("co2", "CO₂ in air"), formula=formula)


def read_fluid(reader: RigReader, balances: Sequence[Balance[Uncertain]]) -> Fluid[Uncertain]:
    section = reader.fluid
    name = section.text("name").lower()
    fluid = Fluid(
        law=name or None,
        surface_tension=section.uncertain("surface_tension", "surface tension"),
        factor=section.uncertain("factor", "fluid density"),
        temperature=reader.columns.get("fluid temperature"),
    )
    if {"density", "bulk_modulus", "expansion"} & set(section.content):
        return replace(
            fluid,
            law="given",
            density=section.uncertain("density", "fluid density"),
            expansion=section.uncertain("expansion", "fluid expansion"),
            bulk_modulus=section.optional("bulk_modulus", "bulk modulus"),
        )
    if reader.gas and name != "sebacate":
        molar_mass = section.optional("molar_mass", "molar mass") or exact(GASES[name].molar_mass)
        return replace(fluid, law="gas", molar_mass=molar_mass)
    section.refuse({"molar_mass"}, "sebacate is a liquid")
    if name and name != "sebacate":
        section.fail("name", f"unknown fluid '{name}'. {suggest(name, (*GASES, 'sebacate'))} Or give its `density`.")
    volumes = [balance.loading.submerged_volume for balance in balances if balance.loading]
    if not name and any(x.terms or x.value.any() for x in (reader.height_difference, *volumes) if x):
        section.fail(
            "name", "a height difference or a submerged volume needs the fluid. Name it, or give its `density`."
        )
    return fluid
