"""Errors that the data cannot show and the job does not state. Each warning gives its effect, and the key for it."""

from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.dadson import zero_pressure_area
from dimarea.dimensional.integral.quadrature import Gradient, Rule, Shape
from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.model.checks import FEWEST_HEIGHTS
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.model.own_errors import unseen_form
from dimarea.gases import ROOM_TEMPERATURE, ZERO_CELSIUS
from dimarea.uncertainty.uncertain import Uncertain

_CARBIDE = 4.5e-6  # 1/K, only to show the size of an effect


def _area(shape: Shape, name: str, change: Array | float) -> float:
    """A0 with one part's radii changed; NaN if that closes the gap."""
    profile = getattr(shape, name)
    changed = replace(shape, **{name: replace(profile, y=profile.y + change)})
    return float(zero_pressure_area(changed, Rule("trapezium", 2, np.empty(0))))


def few_heights(model: MeasurementModel, shape: Shape) -> list[str]:
    """Each part by itself: many heights of the one say nothing of the other's form."""
    warnings, (low, high) = [], shape.span()
    for name, x in (("piston", shape.piston.x), ("cylinder", shape.cylinder.x)):
        count = 2 + np.count_nonzero((x > low + 1e-9) & (x < high - 1e-9))
        stated = any(each.of == "form" and each.sign(name) for each in model.unit.components)
        if model.unit.discretisation and not stated and count < FEWEST_HEIGHTS:
            warnings.append(
                f"The {name} has {count} heights in the engagement. With fewer than {FEWEST_HEIGHTS} heights its "
                f"discretisation error cannot be estimated: each 10 nm of form between them can move A0 by "
                f"{10e-9 / model.nominal * 1e6:.2g} ppm. Measure more heights, or state that form as a [[component]] "
                'with of = "form".'
            )
    return warnings


def unknown_temperature(model: MeasurementModel) -> list[str]:
    """Length departments report sizes at 20 °C, whatever temperature a pressure laboratory refers its areas to."""
    unit = model.unit
    parts = [
        part for part in (unit.piston, unit.cylinder) if part.temperature is None and not part.temperature_in_header
    ]
    warmer = unit.reference_temperature - ROOM_TEMPERATURE
    if not parts or abs(warmer) < 1e-6:
        return []
    change = sum(float(part.expansion) if part.expansion else _CARBIDE for part in parts) * warmer
    guessed = "" if all(part.expansion for part in parts) else ", for tungsten carbide"
    return [
        f"The sizes of the {' and the '.join(part.name for part in parts)} are taken to hold at the reference "
        f"temperature of {unit.reference_temperature - ZERO_CELSIUS:g} °C. If they hold at 20 °C, A0 is "
        f"{abs(change) * 1e6:.3g} ppm too {'small' if change > 0 else 'large'}{guessed}. Settle it with each part's "
        "`temperature` and `expansion`."
    ]


def untested_form(model: MeasurementModel, shape: Shape, gradient: Gradient, area: Uncertain) -> list[str]:
    """What a U leaves out: ovality, and the form tester's errors."""
    warnings = []
    for part, by_radius in zip((model.unit.piston, model.unit.cylinder), gradient.radii, strict=True):
        relative = by_radius / float(area) * 1e6  # ppm for each metre
        warnings += _few_directions(part, float(relative.sum()))
        if part.name in model.surfaces:
            warnings += _tester(model, part, relative, area.u[0] / float(area) * 1e6) + _sign(model, part, shape, area)
    return warnings


def _few_directions(part: Part, ppm_per_metre: float) -> list[str]:
    """Two diameters at right angles leave a quarter of the form unseen, which is taken as good enough."""
    sizes, share = part.sizes, float(unseen_form(part)[1].min())
    if part.roundness or (sizes.angles is None and sizes.directions is None) or share < 0.3:
        return []
    cause = (
        "one direction only, which cannot show its ovality" if share > 0.99 else "directions that cannot show its form"
    )
    return [
        f"{sizes.origin}: the {part.name} was measured in {cause}. Each 10 nm of roundness can move A0 by "
        f"{abs(ppm_per_metre) * 5e-9:.2g} ppm, and u leaves that out. Give the part's `roundness`, or measure two "
        "diameters at right angles."
    ]


def _tester(model: MeasurementModel, part: Part, relative: Array, u_ppm: float) -> list[str]:
    """An untested fault is named if 50 nm of it would be a quarter of u."""
    surface, warnings = model.surfaces[part.name], []
    redundancy = surface.redundancy
    stated = {each.of for each in model.unit.components if each.sign(part.name)}
    per_10_nm = {name: float(np.linalg.norm(relative @ change)) * 10e-9 for name, change in surface.suspects.items()}
    noise = " No spare measurement tests the traces' noise either." if "noise" in redundancy.untested else ""
    if "guide" in redundancy.untested and "straightness" not in stated and per_10_nm["guide"] > u_ppm / 20:
        warnings.append(
            f"The {part.name}'s diameters cannot check its straightness traces for a bow of the guide. Each 10 nm of "
            f"bow moves A0 by {per_10_nm['guide']:.2g} ppm, and u leaves that out.{noise} State it as a [[component]] "
            'with of = "straightness", or measure diameters at three heights or more.'
        )
    elif redundancy.bow_chance < 0.002 and abs(redundancy.bow) > 5e-9:
        warnings.append(
            f"The {part.name}'s straightness traces bow by {redundancy.bow * 1e9:+.0f} nm against its diameters, which "
            f"moves A0 by {per_10_nm['guide'] * abs(redundancy.bow) / 10e-9:.2g} ppm. That is in u, but not corrected. "
            'Check the `trace_sign`, and correct the traces for the guide or state it with of = "straightness".'
        )
    if "spindle" in redundancy.untested and "roundness" not in stated and per_10_nm["spindle"] > u_ppm / 20:
        warnings.append(
            f"The {part.name}'s diameters cannot check its roundness traces for an error of the spindle. Each 10 nm of "
            f"that moves A0 by {per_10_nm['spindle']:.2g} ppm, and u leaves it out.{noise} State it as a [[component]] "
            'with of = "roundness", or measure diameters in two directions.'
        )
    return warnings


def _sign(model: MeasurementModel, part: Part, shape: Shape, area: Uncertain) -> list[str]:
    surface, warnings = model.surfaces[part.name], []
    for name in sorted(surface.redundancy.untested):
        if name.endswith("sign") and not part.sign_stated:
            change = _area(shape, part.name, surface.suspects[name][:, 0]) - _area(shape, part.name, 0.0)
            if abs(change) > area.u[0] / 4:
                warnings.append(
                    f"Nothing in these measurements can check the sign of the {part.name}'s {name.split()[0]} traces. "
                    f"The opposite sign would change A0 by {change / float(area) * 1e6:+.2g} ppm. Look up the "
                    "instrument's convention, and state it with the part's `trace_sign`."
                )
    return warnings
