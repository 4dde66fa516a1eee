"""Both surfaces of a unit on one grid, and where they come closest."""

from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.interpolation import locate
from dimarea.dimensional.integral.quadrature import ClosedGap, Shape
from dimarea.dimensional.measured.parts import PARTS
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.whole_gap.relief import FEWEST_CIRCLES, WIDEST_ARC, lacking, relief


@dataclass(frozen=True)
class Wall:
    """A part's radius, as its mean profile (heights × 1) and the relief on that (heights × angles)."""

    mean: Array
    relief: Array

    @property
    def radii(self) -> Array:
        return np.asarray(self.mean + self.relief)


@dataclass(frozen=True)
class Narrowest:
    """The least gap as the piston turns, and its place. Each angle is in degrees, on that part's own scale."""

    width: float
    height: float
    piston_angle: float
    bore_angle: float

    @property
    def place(self) -> str:
        return (
            f"at height {self.height * 1e3:.4g} mm, when the piston's {self.piston_angle:.0f}° faces the "
            f"cylinder's {self.bore_angle:.0f}°"
        )


def obstacle(model: MeasurementModel) -> str:
    """Why the traces give no surface, or nothing."""
    faults = [f"the {name} {fault}" for name in PARTS if (fault := lacking(model.surfaces.get(name)))]
    if not faults:
        return ""
    return (
        f"{' and '.join(faults)}. A surface needs, on each part, {FEWEST_CIRCLES} roundness traces or more, and "
        f"straightness traces at most {WIDEST_ARC}° apart"
    )


def wall(model: MeasurementModel, shape: Shape, name: str, z: Array, count: int, circles: slice = slice(None)) -> Wall:
    curve = shape.curves("linear")[PARTS.index(name)]
    own_heights = z - float(getattr(model.unit, name).offset)
    return Wall(curve.at(locate(curve.x, z))[:, None], relief(model.surfaces[name], own_heights, count, circles))


def narrowest(model: MeasurementModel, shape: Shape, z: Array) -> Narrowest:
    """At each degree and at the heights `z`. Raises ClosedGap if the parts touch, within their stated limits."""
    piston, bore = (wall(model, shape, name, z, 360).radii for name in PARTS)
    least = bore.min(axis=1) - piston.max(axis=1)

    def found(widths: Array) -> Narrowest:
        i = int(np.argmin(widths))
        return Narrowest(float(widths[i]), float(z[i]), float(np.argmax(piston[i])), float(np.argmin(bore[i])))

    if (coaxial := found(least)).width <= 0:
        raise ClosedGap(
            f"the gap closes {coaxial.place}: the surfaces overlap by {-coaxial.width * 1e9:.0f} nm. "
            "Check the diameters, the `trace_sign`, and the traces there for dust."
        )
    from_middle = np.abs((z - z[0]) / np.ptp(z) - 0.5)
    moved = found(least - (model.unit.eccentricity or 0.0) - (model.unit.tilt or 0.0) * from_middle)
    if moved.width <= 0:
        raise ClosedGap(
            f"the stated `eccentricity` and `tilt` close the gap {moved.place}: the surfaces would overlap by "
            f"{-moved.width * 1e9:.0f} nm. A piston that floats cannot lie so. State smaller limits."
        )
    return coaxial
