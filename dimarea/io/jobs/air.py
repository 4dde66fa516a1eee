"""The air of a cross-float or pressure job."""

from dataclasses import replace

import numpy as np

from dimarea.crossfloat import air as cipm
from dimarea.crossfloat.rig import Air
from dimarea.errors import listing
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
