"""What the flow over the whole surface gives, or would give."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.area import Area, over_the_surface
from dimarea.dimensional.operation.result import viscous_gas
from dimarea.dimensional.whole_gap.result import POSITIONS, WholeGap
from dimarea.dimensional.whole_gap.walls import obstacle
from dimarea.errors import InputError
from dimarea.report.document import Plot, Section, table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

EQUATION = (
    "Over the whole surface  ∂/∂z (h³ ∂φ/∂z) + r⁻² ∂/∂θ (h³ ∂φ/∂θ) = 0,",
    "A = ∬ ½ r R (−∂p/∂z) dz dθ / (p₁ − p₂)",
)
METHOD = (
    "Each part's surface is interpolated between its lines and circles. A liquid's pressure is linear in φ, and so is "
    f"the square of a gas's. The area is found by finite volumes at {POSITIONS} angles of the piston, about the parts' "
    "least-squares axes. Its mean over those angles is compared with the area that the same method gives for the mean "
    "profiles, and the difference is added to the mean profiles' A0. The pressure that "
    "a turning piston builds up is not modelled."
)
_IN_THE_FALL_RATE = ". The fall rate includes that."


def sections(result: Area) -> list[Section]:
    if result.whole_gap:
        return _solved(result, result.whole_gap)
    if obstacle(result.model):
        return []
    try:
        area, whole = over_the_surface(result)
    except InputError as refusal:
        notes = [f'With form = "surface" this job would be refused, because {refusal}']
    else:
        value = float(result.area)
        u = f", with u = {area.u[0] / value * 1e6:.2f} ppm for a coaxial piston" if result.complete else ""
        notes = [
            f'With form = "surface", A0 would be {float(area) * 1e6:.10g} mm² '
            f"({(float(area) / value - 1) * 1e6:+.2f} ppm){u}. The result above does not use it.",
            *whole.warnings,
        ]
    return [Section("surface", "What the flow over the whole surface would give", notes=notes)]


def _solved(result: Area, whole: WholeGap) -> list[Section]:
    per_area, operating, closest = 1e6 / float(result.area), result.operating, whole.narrowest
    changes = np.array(whole.changes())
    areas = {"A0": (float(result.area), changes.mean())}
    if operating:
        areas["operating area"] = float(operating.area), operating.of_surface
    total, added = np.array(list(areas.values())).T
    overview = {
        "area": list(areas),
        "mean profiles (mm²)": ((total - added) * 1e6, "#.10g"),
        "whole surface (mm²)": (total * 1e6, "#.10g"),
        "difference (ppm)": (added * per_area, "+.3f"),
    }
    swing = np.abs(changes - changes.mean()).max() * per_area
    notes = [
        f"A0 is the mean over a turn of the piston. With the piston at rest, the area would differ from "
        f"that by up to {swing:.3f} ppm.",
        f"The gap is narrowest {closest.place}: {closest.width * 1e6:.3f} µm.",
        f"The surfaces leak {whole.leak:.3f} times as much as their mean profiles"
        + (_IN_THE_FALL_RATE if operating and operating.fall_rate else "."),
        *_position(result, whole),
    ]
    if operating and operating.operation.kind == "rarefied":
        notes.append(
            "The operating area is a first-order sum: rarefied flow along the mean profiles, and the effect of the "
            "surface in viscous flow."
        )
    by_angle = {
        "piston turned by (deg)": np.arange(POSITIONS) * 360 / POSITIONS,
        "A0 less its mean (ppm)": ((changes - changes.mean()) * per_area, "+.3f"),
    }
    return [
        table("surface", "Flow over the whole surface", overview, *notes),
        table("surface_by_angle", "A0 against the piston's angle", by_angle, in_summary=False),
    ]


def _position(result: Area, whole: WholeGap) -> list[str]:
    unit, notes = result.model.unit, []
    limits = {"eccentricity": unit.eccentricity, "tilt": unit.tilt}
    if stated := [f"{name} of up to {limit * 1e6:.3g} µm" for name, limit in limits.items() if limit]:
        notes.append(f"The areas are for a coaxial piston. Its {' and '.join(stated)} can change only the uncertainty.")
    if unit.tilt is None:
        example = float(f"{whole.narrowest.width / 2:.1g}")
        notes.append(
            f"No `tilt` was stated, so u includes none. A tilt of up to {example * 1e6:g} µm over the engagement "
            f"would add a budget line of {whole.if_tilted(example) / float(result.area) * 1e6:.2f} ppm."
        )
    if unit.eccentricity is None:
        notes.append("No `eccentricity` was stated, so u includes none.")
    return notes


def plots(result: Area) -> list[Plot]:
    if not (whole := result.whole_gap):
        return []
    field, operation = whole.turned[0], result.operating.operation if result.operating else None
    fluid = "" if operation and operation.kind == "liquid" else ", for a viscous gas" if operation else ", for A0"
    pressure = (
        f"The pressure unrolled{fluid}. Lines mark each tenth of the drop from inlet to outlet, and the shading is the "
        "pressure less its mean at that height."
    )
    return [
        Plot(
            "gap_unrolled",
            "The gap unrolled, with the piston's 0° facing the cylinder's.",
            partial(unrolled, field.z, (field.bore - field.piston) * 1e9, "gap (nm)"),
            2.6,
        ),
        Plot("pressure_unrolled", pressure, partial(_pressure, result, whole), 2.6),
    ]


def _closed(values: Array) -> tuple[Array, Array]:
    """Angles in degrees and the values by angle, with the first repeated at 360°."""
    return np.linspace(0, 360, values.shape[1] + 1), np.vstack([values.T, values.T[:1]])


def unrolled(z: Array, values: Array, label: str, made: "Figure", signed: bool = False) -> "Axes":
    """A map of values (heights × evenly spaced angles). One that is `signed` has zero in the middle of its scale."""
    axes, even = made.subplots(), np.linspace(z[0], z[-1], 240)
    angles, rows = _closed(values)
    reach = max(float(np.abs(values).max()), 1e-3)
    # An image keeps the page small, where a mesh would store every cell.
    image = axes.imshow(
        [np.interp(even, z, row) for row in rows],
        origin="lower",
        extent=(z[0] * 1e3, z[-1] * 1e3, -angles[1] / 2, 360 + angles[1] / 2),
        aspect="auto",
        cmap="RdBu_r" if signed else "cividis",
        vmin=-reach if signed else None,
        vmax=reach if signed else None,
        interpolation="none",
    )
    axes.grid(False)
    axes.set(xlabel="height (mm)", ylabel="angle (deg)", yticks=range(0, 361, 90), ylim=(0, 360))
    made.colorbar(image, label=label)
    return axes


def _pressure(result: Area, whole: WholeGap, made: "Figure") -> None:
    field, operation = whole.turned[0], result.operating.operation if result.operating else None
    share = field.fall(viscous_gas(operation) if operation else None) * 100
    share = 100 - share if operation and operation.from_top else share
    label = "less its mean (% of the drop)"
    axes = unrolled(field.z, share - share.mean(axis=1, keepdims=True), label, made, signed=True)
    lines = axes.contour(field.z * 1e3, *_closed(share), range(10, 100, 10), colors="black", linewidths=0.6)
    axes.clabel(lines, [10, 50, 90], fmt="%d %%", fontsize=7)
