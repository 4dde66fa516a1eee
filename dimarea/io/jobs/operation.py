"""The [operation] and [elastic] tables of an area job."""

from dimarea.dimensional.operation.lame import ElasticConstants
from dimarea.dimensional.operation.operating import Conditions, Operation
from dimarea.errors import suggest
from dimarea.gases import GASES
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.operation import LIQUIDS
from dimarea.uncertainty.uncertain import Uncertain, exact


def read_operation(job: Job) -> Operation | None:
    if "operation" not in job:
        return None
    section = job.section("operation")
    fluid = section.text("fluid").lower()
    if fluid not in (*GASES, "gas", *LIQUIDS):
        hint = suggest(fluid, (*GASES, *LIQUIDS))
        section.fail("fluid", f"unknown gas or liquid '{fluid}'. {hint} Another gas is \"gas\", with its properties.")
    gas, liquid, kind = GASES.get(fluid), fluid in LIQUIDS, section.choice("flow")
    if liquid and kind == "rarefied":
        section.fail("flow", 'a liquid cannot be rarefied. Use "viscous", or name a gas.')
    if "fall_rate" in section and liquid:
        section.require("viscosity")

    def of_fluid(key: str, of_gas: float | None) -> Uncertain:
        if key in section or fluid == "gas":
            return section.uncertain(key, key.replace("_", " "))
        return exact(of_gas or 1.0)  # a liquid's area needs neither property, so a placeholder serves

    conditions = Conditions(
        inlet_pressure=section.uncertain("inlet_pressure", "inlet pressure"),
        outlet_pressure=section.uncertain("outlet_pressure", "outlet pressure"),
        temperature=section.optional("temperature", "fluid temperature") or exact(job.reference_temperature),
        viscosity=of_fluid("viscosity", gas.viscosity if gas else None),
        molar_mass=of_fluid("molar_mass", gas.molar_mass if gas else None),
    )
    if not liquid and not 1e-6 < float(conditions.viscosity) < 1e-4:
        section.fail("viscosity", "no gas has this viscosity: nitrogen has 17.6 uPa s. Check the unit.")
    outlet = float(conditions.outlet_pressure)
    if outlet >= float(conditions.inlet_pressure):
        section.fail(
            "outlet_pressure",
            "the outlet pressure must be below the inlet pressure. Both are absolute; "
            'for flow from the other end, set inlet = "top".',
        )
    pressures = tuple(item.value("pressures") for item in section.items("pressures"))
    if any(pressure <= outlet for pressure in pressures):
        section.fail("pressures", "these are absolute inlet pressures, and each must be above the outlet pressure.")
    return Operation(
        fluid=fluid,
        kind="liquid" if liquid else kind,
        conditions=conditions,
        from_top=section.choice("inlet") == "top",
        viscosity_exponent=gas.exponent if gas and "viscosity" not in section else 0.0,
        viscosity_known=not liquid or "viscosity" in section,
        fall_rate=section.optional("fall_rate", "measured fall rate"),
        pressures=pressures,
        positions=tuple(item.value("positions") for item in section.items("positions")),
    )


def read_elastic(job: Job) -> ElasticConstants[Uncertain] | None:
    if "elastic" not in job:
        return None
    section = job.section("elastic")
    return ElasticConstants(
        outer_radius=section.uncertain("outer_radius", "outer radius"),
        factor=section.uncertain("factor", "Lamé's assumptions"),
        piston_modulus=section.uncertain("piston_modulus", "piston Young's modulus"),
        piston_poisson=section.uncertain("piston_poisson", "piston Poisson's ratio"),
        cylinder_modulus=section.uncertain("cylinder_modulus", "cylinder Young's modulus"),
        cylinder_poisson=section.uncertain("cylinder_poisson", "cylinder Poisson's ratio"),
    )
