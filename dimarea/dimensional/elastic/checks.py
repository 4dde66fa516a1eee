"""What the finite elements refuse, and what they warn of."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic import coupling
from dimarea.dimensional.elastic.assembly import geometry, jacket_stretch, widened
from dimarea.dimensional.elastic.bodies import Mesh, cylinder_compliance
from dimarea.dimensional.elastic.cells import Cells
from dimarea.dimensional.elastic.coupling import Assembly, Closes, State
from dimarea.dimensional.elastic.inputs import ElasticModel
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.errors import InputError
from dimarea.gases import ATMOSPHERE

NARROW = 100e-9  # m; about the roughness and roundness of good parts
_THICKENS = 10e6  # Pa; from about here an oil's viscosity is noticeably higher
_ELASTIC_STRAIN = 0.005  # about where hard steels yield and carbides break
_MOST_MODULUS = 1.3e12  # Pa; above diamond's
_SEBACATE_UP_TO = 500e6  # Pa; beyond, its cubic would make the oil more and more compressible


def check_mounting(elastic: ElasticModel, cells: Cells) -> list[str]:
    bore, outside, seal = cells.mean_radius(1), float(elastic.constants.outer_radius), elastic.mounting.seal_radius
    if not 1.001 * bore < outside < 1000 * bore:
        raise InputError(
            f"key 'elastic.outer_radius': {outside * 1e3:.6g} mm is no wall for a bore of radius {bore * 1e3:.4g} mm. "
            "Give the radius of the cylinder's outside."
        )
    if seal and not bore < float(seal) <= outside:
        raise InputError(
            f"key 'elastic.seal_radius': the seal must lie on the cylinder's end face, between the radii "
            f"{bore * 1e3:.6g} and {outside * 1e3:.6g} mm. Give a radius, not a diameter."
        )
    (start, stop), (low, high) = map(float, jacket_stretch(elastic, cells)), cells.shape.span()
    engagement = f"the engagement, from {low * 1e3:g} to {high * 1e3:g} mm"
    if stop <= 0 or start >= cells.length:
        raise InputError(f"key 'elastic.jacket_span': it lies outside {engagement}. Give heights after any offsets.")
    if (beyond := max(-start, 0) + max(stop - cells.length, 0)) > 1e-9:
        return [
            f"The jacket reaches {beyond * 1e3:.3g} mm beyond {engagement}. The cylinder is modelled only that far, so "
            "the rest of the jacket's load is left out. Allow for that in `factor`."
        ]
    if stop - start < 0.01 * cells.length:
        return [f"The jacket covers only {(stop - start) * 1e3:.3g} mm of {engagement}. Check `jacket_span`'s unit."]
    return []


def gap_uncertainty(model: MeasurementModel, cells: Cells, weights: Array) -> float:
    """That of a weighted mean of the rigid gap. `weights` are in the layout of `Cells`."""
    weights = weights / weights.sum()
    return float(model.propagate(0.0, cells.gradient((-weights, weights), 0.0)).u[0])


def nearly_closed(model: MeasurementModel, cells: Cells, unit: Assembly[Array], states: list[State]) -> list[str]:
    """The solution converges in gaps too narrow for a real piston, so convergence shows nothing."""
    state = min(states, key=lambda each: coupling.narrowest(unit, each.gap)[0])
    width, height = coupling.narrowest(unit, state.gap)
    u = gap_uncertainty(model, cells, np.eye(len(state.gap))[np.argmin(state.gap)])
    if width >= max(NARROW, 2 * u):
        return []
    limit = f"twice its uncertainty of {u * 1e9:.0f} nm" if 2 * u > NARROW else f"{NARROW * 1e9:.0f} nm"
    return [
        f"The gap nearly closes: at an applied pressure of {state.pressure[0] / 1e6:.4g} MPa it is "
        f"{width * 1e9:.0f} nm at height {height * 1e3:.4g} mm, less than {limit}. The piston may touch, and neither "
        "λ nor the fall rate would then hold."
    ]


def coefficient(unit: Assembly[Array], near: State, area: float) -> float:
    """What distortion adds to λ in a variant of the unit; NaN if its gap closes."""
    try:
        return float(sum(coupling.area_changes(unit, coupling.solve(unit, near))) / area / unit.pressure.item())
    except Closes:
        return np.nan


def negligible(value: float, u: float) -> float:
    """The largest change that deserves no warning, for a λ of this value and uncertainty."""
    return max(0.3 * u, 1e-3 * abs(value))


def effect_of(change: float) -> str:
    """What a variant of the unit would do, in words. `change` is NaN if its gap closes."""
    return "close the gap" if np.isnan(change) else f"change λ by {change * 1e12:+.2g}e-6/MPa"


def curvature(
    model: MeasurementModel, cells: Cells, unit: Assembly[Array], state: State, area: float, u: float
) -> list[str]:
    """Whether λ, whose uncertainty is `u`, is straight enough over the gap's uncertainty for first order."""
    step = gap_uncertainty(model, cells, np.tile(cells.widths, 2))
    if not step:
        return []
    narrow, middle, wide = (coefficient(widened(unit, by), state, area) for by in (-step, 0.0, step))
    if np.isnan(narrow):
        cause = "closes under load"
    elif abs(narrow + wide - 2 * middle) / 2 > negligible(middle, u):
        less, more = (narrow - middle) * 1e12, (wide - middle) * 1e12
        cause = f"changes λ by {less:+.2g}e-6/MPa, but a wider one by {more:+.2g}e-6/MPa"
    else:
        return []
    return [
        f"A gap narrower by its standard uncertainty of {step * 1e9:.0f} nm {cause}. The first-order uncertainty of λ "
        "may therefore be off. Allow for that in `factor`."
    ]


def constant_viscosity(unit: Assembly[Array], state: State, area: float) -> list[str]:
    if unit.fluid.viscosity_scale is not None or unit.pressure.item() <= _THICKENS:
        return []
    doubling = replace(unit.fluid, viscosity_scale=unit.pressure, viscosity_exponent=np.ones(1))
    change = coefficient(replace(unit, fluid=doubling), state, area) - coefficient(unit, state, area)
    return [
        f"The viscosity is taken as constant up to {unit.pressure.item() / 1e6:.4g} MPa. One that doubles over that "
        f"range would {effect_of(change)} and slow the fall, and an oil's can grow a hundredfold. Give "
        "`viscosity_scale` and `viscosity_exponent`."
    ]


def longer_cylinder(
    elastic: ElasticModel, cells: Cells, mesh: Mesh, unit: Assembly[Array], state: State, area: float, u: float
) -> list[str]:
    """The model's tube ends with the gap. A warning if the bore was measured farther, and that would matter."""
    (low, high), measured = cells.shape.span(), cells.shape.cylinder.x
    ends = max(low - float(measured[0]), 0.0), max(float(measured[-1]) - high, 0.0)
    if max(ends) < 1e-3 * cells.length:
        return []
    before, beyond = ends if cells.heights[0] < cells.heights[-1] else ends[::-1]
    tube = replace(geometry(elastic, cells)[1], overhang=(before, beyond))
    if elastic.mounting.jacket_span is None:
        tube = replace(tube, jacket_from=-before, jacket_to=cells.length + beyond)
    longer = replace(unit, cylinder=replace(unit.cylinder, compliance=cylinder_compliance(tube, mesh)))
    own = coefficient(unit, state, area)
    change = coefficient(longer, state, area) - own
    if abs(change) <= negligible(own, u):
        return []
    return [
        f"The cylinder is modelled only over the engagement, but its bore was measured {before * 1e3:.3g} mm farther "
        f"at the inlet and {beyond * 1e3:.3g} mm at the outlet. A tube of that length would {effect_of(change)}. "
        "Allow for that in `factor`."
    ]


def overstrained(cells: Cells, states: list[State]) -> list[str]:
    """Linear elements give a λ at any load, and with any mistyped modulus or wall."""
    strain = max(float(np.max(each.gap - cells.radii[1] + cells.radii[0])) for each in states) / cells.mean_radius(1)
    if strain <= _ELASTIC_STRAIN:
        return []
    return [
        f"The gap widens by {strain * 100:.2g} % of the bore's radius. Steel and carbide stay elastic only to about "
        f"{_ELASTIC_STRAIN * 100:g} %, so λ may not hold. Check the pressures, the moduli and `outer_radius`."
    ]


def too_stiff(elastic: ElasticModel) -> list[str]:
    """No refusal, because a huge modulus is also the way to see the rigid limit."""
    return [
        f"No solid has a `{name}` of {modulus / 1e9:.6g} GPa. Check its unit: tungsten carbide has about 600 GPa."
        for name in ("piston_modulus", "cylinder_modulus")
        if (modulus := float(getattr(elastic.constants, name))) > _MOST_MODULUS
    ]


def compressed_by_outlet(elastic: ElasticModel, outlet: float, relative_u: float) -> list[str]:
    """The elements have only the excess over the outlet, whose own pressure shrinks each part by (1 − 2ν) p/E."""
    x, excess = elastic.constants, outlet - ATMOSPHERE
    parts = (x.piston_poisson, x.piston_modulus), (x.cylinder_poisson, x.cylinder_modulus)
    change = -excess * sum((1 - 2 * float(poisson)) / float(modulus) for poisson, modulus in parts)
    if excess < ATMOSPHERE or -change <= 0.3 * relative_u:
        return []
    return [
        f"The outlet's {outlet / 1e6:.4g} MPa, acting all round both parts, would change the area by "
        f"{change * 1e6:+.3g} ppm. Neither the distorted area nor its u holds that."
    ]


def extrapolated_density(unit: Assembly[Array], states: list[State]) -> list[str]:
    highest = max(float(each.pressure[0]) for each in states) + unit.outlet.item()
    if unit.fluid.density is None or highest <= 1.01 * _SEBACATE_UP_TO:
        return []
    at_limit, beside, used = unit.fluid.density(np.array([_SEBACATE_UP_TO, _SEBACATE_UP_TO + 1e3, highest]))
    excess = used / (at_limit + (beside - at_limit) / 1e3 * (highest - _SEBACATE_UP_TO)) - 1
    if excess < 0.01:
        return []
    return [
        f"Sebacate's density law rises too steeply above {_SEBACATE_UP_TO / 1e6:g} MPa. At {highest / 1e6:.4g} MPa it "
        f"lies {excess * 100:.0f} % above its tangent, and the fall rate is too low by about that ratio. Use "
        'fluid = "oil" with a `bulk_modulus`.'
    ]
