"""The [operation] and [elastic] tables of an area job."""

from dimarea.dimensional.operation.operating import Operation
from dimarea.errors import suggest
from dimarea.gases import GASES
from dimarea.io.jobs.job import Job
from dimarea.io.text.units import LENGTH, MOLAR_MASS, PRESSURE, RATIO, SPEED, TEMPERATURE, VISCOSITY
from dimarea.uncertainty.uncertain import Uncertain

_KEYS = (
    "fluid", "flow", "inlet", "inlet_pressure", "outlet_pressure", "temperature", "viscosity", "molar_mass",
    "fall_rate", "pressures", "positions",
)  # fmt: skip
_LIQUIDS = ("liquid", "oil", "sebacate", "water")
_CONSTANTS = ("piston_modulus", "piston_poisson", "cylinder_modulus", "cylinder_poisson", "outer_radius", "factor")


def read_operation(job: Job) -> Operation | None:
    if "operation" not in job:
        return None
    section = job.section("operation", _KEYS)
    section.require("fluid", '"nitrogen"')
    fluid = section.text("fluid").lower()
    if fluid not in (*GASES, "gas", *_LIQUIDS):
        hint = suggest(fluid, (*GASES, *_LIQUIDS))
        section.fail("fluid", f"unknown gas or liquid '{fluid}'. {hint} Another gas is \"gas\", with its properties.")
    gas, liquid = GASES.get(fluid), fluid in _LIQUIDS
    kind = section.choice("flow", ("viscous", "rarefied"), "viscous")
    if liquid and kind == "rarefied":
        section.fail("flow", 'a liquid cannot be rarefied. Use "viscous", or name a gas.')
    if "fall_rate" in section and liquid:
        section.require("viscosity", '"21 mPa s"')

    # A liquid's area needs neither property, so there they default to a placeholder.
    viscosity, molar_mass = (gas.viscosity, gas.molar_mass) if gas else (1.0, 1.0) if liquid else (None, None)
    conditions = {
        "inlet_pressure": section.uncertain("inlet_pressure", PRESSURE, "inlet pressure"),
        "outlet_pressure": section.uncertain("outlet_pressure", PRESSURE, "outlet pressure"),
        "temperature": section.uncertain("temperature", TEMPERATURE, "fluid temperature", job.reference_temperature),
        "viscosity": section.uncertain("viscosity", VISCOSITY, "viscosity", viscosity, positive=True),
        "molar_mass": section.uncertain("molar_mass", MOLAR_MASS, "molar mass", molar_mass, positive=True),
    }
    for key in ("inlet_pressure", "outlet_pressure"):
        if float(conditions[key]) < 0:
            section.fail(key, "an absolute pressure cannot be negative. Add the ambient pressure to a gauge pressure.")
    if not liquid and not 1e-6 < float(conditions["viscosity"]) < 1e-4:
        section.fail("viscosity", "no gas has this viscosity: nitrogen has 17.6 uPa s. Check the unit.")
    outlet = float(conditions["outlet_pressure"])
    if outlet >= float(conditions["inlet_pressure"]):
        section.fail(
            "outlet_pressure",
            "the outlet pressure must be below the inlet pressure. Both are absolute; "
            'for flow from the other end, set inlet = "top".',
        )
    pressures = tuple(item.value("pressures", PRESSURE) for item in section.items("pressures"))
    if any(pressure <= outlet for pressure in pressures):
        section.fail("pressures", "these are absolute inlet pressures, and each must be above the outlet pressure.")
    return Operation(
        fluid=fluid,
        kind="liquid" if liquid else kind,
        conditions=conditions,
        from_top=section.choice("inlet", ("bottom", "top"), "bottom") == "top",
        viscosity_exponent=gas.exponent if gas and "viscosity" not in section else 0.0,
        viscosity_known=not liquid or "viscosity" in section,
        fall_rate=section.optional("fall_rate", SPEED, "measured fall rate", positive=True),
        pressures=pressures,
        positions=tuple(item.value("positions", LENGTH) for item in section.items("positions")),
    )


def read_elastic(job: Job) -> dict[str, Uncertain] | None:
    if "elastic" not in job:
        return None
    section = job.section("elastic", _CONSTANTS)
    constants = {
        "outer_radius": section.uncertain("outer_radius", LENGTH, "outer radius", positive=True),
        "factor": section.uncertain("factor", RATIO, "Lamé's assumptions", 1.0, positive=True),
    }
    for part in ("piston", "cylinder"):
        modulus, poisson = f"{part}_modulus", f"{part}_poisson"
        section.require(poisson, "0.22")
        constants[modulus] = section.uncertain(modulus, PRESSURE, f"{part} Young's modulus", positive=True)
        constants[poisson] = section.uncertain(poisson, RATIO, f"{part} Poisson's ratio")
        if float(constants[modulus]) < 1e9:
            section.fail(modulus, "this is too small for a solid. Check the unit: steel has about 200 GPa.")
        if not 0 <= float(constants[poisson]) <= 0.5:
            section.fail(poisson, "Poisson's ratio lies between 0 and 0.5. Correct it.")
    return constants
