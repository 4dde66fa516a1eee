"""The keys of an area job that the finite elements take."""

from collections.abc import Mapping
from dataclasses import replace

from dimarea.crossfloat.fluids import sebacate_density
from dimarea.dimensional.elastic.inputs import ElasticModel, FluidLaw, Mounting
from dimarea.dimensional.operation.lame import ElasticConstants
from dimarea.dimensional.operation.operating import Operation
from dimarea.gases import ATMOSPHERE
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.jobs.keys.operation import FLUID_LAW, JACKET_PRESSURE, MOUNTING
from dimarea.io.jobs.section import Section
from dimarea.io.text import units
from dimarea.io.text.numbers import split_value
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, exact

_MOST_POISSON = 0.49  # the elements lock as a solid becomes incompressible


def read_finite_elements(
    job: Job, operation: Operation | None, constants: ElasticConstants[Uncertain] | None
) -> ElasticModel | None:
    """None under any other model, which then must have none of these keys."""
    if constants is None or job.section("elastic").choice("model") == "lame":
        for table, keys in (("elastic", MOUNTING), ("operation", FLUID_LAW)):
            for key in keys:
                if table in job and key.name in job.section(table):
                    job.section(table).fail(
                        key.name,
                        'only [elastic] model = "finite-elements" uses this key, so here it would have no effect. '
                        "Set that, or remove the key.",
                    )
        return None
    section = job.section("elastic")
    if operation is None:
        section.fail("model", "finite elements take the fluid and the pressures from [operation]. Add that table.")
    for name, ratio in (("piston_poisson", constants.piston_poisson), ("cylinder_poisson", constants.cylinder_poisson)):
        if float(ratio) > _MOST_POISSON:
            section.fail(name, f"finite elements need a ratio of at most {_MOST_POISSON}. Steel has about 0.29.")
    constants = replace(constants, factor=section.uncertain("factor", "the elastic model's assumptions"))
    return ElasticModel(constants, _mounting(section), _fluid(job.section("operation"), operation))


def _mounting(section: Section) -> Mounting:
    overhang = span = None
    if "piston_overhang" in section:
        lengths = [item.value("piston_overhang") for item in section.items("piston_overhang")]
        if len(lengths) != 2:
            section.fail("piston_overhang", 'give two lengths, at the inlet and at the outlet: ["5 mm", "10 mm"].')
        overhang = lengths[0], lengths[1]
    if "jacket" not in section:
        section.refuse({"jacket_span"}, "there is no `jacket`")
    if "jacket_span" in section:
        ends = sorted((_end(item, i) for i, item in enumerate(section.items("jacket_span"), 1)), key=float)
        if len(ends) != 2 or float(ends[0]) == float(ends[1]):
            section.fail("jacket_span", 'give two different heights, as in ["5 mm", "20 mm"].')
        span = ends[0], ends[1]
    seal = section.optional("seal_radius", "seal radius")
    return Mounting(overhang, section.choice("support"), seal, *_jacket(section), span)


def _end(item: Section, number: int) -> Uncertain:
    """Both ends stand under one key, yet each has an error of its own unless they are given one id."""

    def own(source: Source) -> Source:
        return replace(source, id=f"{source.id}[{number}]") if source.id.startswith(LOCAL) else source

    return item.uncertain("jacket_span", "jacket span").relabelled(own)


def _jacket(section: Section) -> tuple[Uncertain, Uncertain]:
    """The fraction of P and the fixed pressure. The unit tells which was given."""
    if "jacket" not in section:
        return exact(0.0), exact(0.0)
    given = section.content["jacket"]
    value = given.get("value") if isinstance(given, Mapping) else given
    unit = units.spelled(value) if hasattr(value, "units") else split_value(value)[1] if isinstance(value, str) else ""
    with section.at("jacket"):
        is_pressure = bool(unit and units.conversion(unit, units.PRESSURE))
    if not is_pressure:
        return section.uncertain("jacket", "jacket pressure"), exact(0.0)
    alone = Section({"jacket": given}, Group("", "", (JACKET_PRESSURE,)), section.inputs, section.origin, section.path)
    return exact(0.0), alone.uncertain("jacket", "jacket pressure")


def _fluid(section: Section, operation: Operation) -> FluidLaw[Uncertain]:
    gas, sebacate = operation.kind != "liquid", operation.fluid == "sebacate"
    if "viscosity_scale" in section or "viscosity_exponent" in section:
        section.require("viscosity_scale")
        section.require("viscosity_exponent")
    if gas or sebacate:
        section.refuse({"bulk_modulus"}, f"the density of {'a gas' if gas else 'sebacate'} has its own law")
    scale, exponent, bulk = (section.optional(key.name, key.name.replace("_", " ")) for key in FLUID_LAW)
    highest = max([float(operation.conditions.inlet_pressure), *operation.pressures])
    if bulk and float(bulk) < 2 * highest:
        section.fail("bulk_modulus", "it must be at least twice the highest pressure. An oil has about 2 GPa.")
    if scale and exponent and (1 + max(highest - ATMOSPHERE, 0) / float(scale)) ** float(exponent) > 1e9:
        section.fail("viscosity_scale", "this law makes the fluid a solid at the highest pressure. Check the unit.")
    return FluidLaw(gas, scale, exponent, bulk, sebacate_density if sebacate else None)
