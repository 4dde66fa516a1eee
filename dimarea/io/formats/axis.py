"""Heights from the centres of circles, whichever way the part lay in the machine."""

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.points import ALIGNED, AXES
from dimarea.errors import InputError

_ACROSS = np.cos(np.radians(10))


def heights_on_axis(
    centres: Array, size: float, origin: str, stated: str | None = None, normals: Array | None = None
) -> tuple[Array, str]:
    """The height of each centre (a row of x, y, z), and the letter of the coordinate axis nearest to the part's.

    `size` is about the diameter, in the centres' unit. The line through the centres is the axis; where they all
    lie at one height, the circles' `normals` or the `stated` letter decide. A contradiction is refused.
    """
    stated = stated.upper() if stated else None
    if normals is not None:
        lengths = np.linalg.norm(normals, axis=1)
        normals = normals[lengths > 0] / lengths[lengths > 0, None] if np.any(lengths > 0) else None
    direction = _line_through(centres, size, origin)
    if direction is None and normals is not None:
        direction = normals[0]
    if direction is None:
        if stated is None:
            raise InputError(
                f"{origin}: the circles all lie at one height, so they do not show the part's axis. Give circles at "
                "more heights, or name the `axis`."
            )
        return centres[:, AXES.index(stated)], stated
    if normals is not None and np.any(np.abs(normals @ direction) < _ACROSS):
        raise InputError(
            f"{origin}: the circles do not all lie across one axis, so they are not sections of one part. "
            "Keep the circles of one part."
        )
    nearest = int(np.argmax(np.abs(direction)))
    if stated and stated != AXES[nearest]:
        raise InputError(
            f"{origin}: the axis is given as {stated}, but the circles lie along {AXES[nearest]}. "
            "Leave the axis out, and it is found from the circles."
        )
    direction = direction * np.sign(direction[nearest])
    return (centres[:, nearest] if direction[nearest] > ALIGNED else centres @ direction), AXES[nearest]


def _line_through(centres: Array, size: float, origin: str) -> Array | None:
    """The direction of the centres' line, or None if they lie too close together to show one."""
    offsets = centres - centres.mean(axis=0)
    direction = np.linalg.eigh(offsets.T @ offsets)[1][:, -1]
    along = offsets @ direction
    span = float(np.ptp(along))
    if span <= 0.01 * size or np.all(centres == centres[0]):
        return None
    if np.linalg.norm(offsets - np.outer(along, direction), axis=1).max() > 0.02 * max(span, size):
        raise InputError(
            f"{origin}: the centres of the circles do not lie on one line, so they are not sections of one part. "
            "Keep the circles of one part."
        )
    return np.asarray(direction)
