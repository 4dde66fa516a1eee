"""What makes a link impossible, and which trace spoils one."""

from itertools import pairwise

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.measured.traces import Form
from dimarea.dimensional.surface.link_equations import Equations, apart
from dimarea.errors import InputError, listing

_NOTICEABLE = 5e-9  # smaller discrepancies are nobody's concern
_LARGE = 50e-9  # good links leave less than a third of this


def require_distinct(circles: list[Form], lines: list[Form]) -> None:
    for forms in (circles, lines):
        for a, b in pairwise(forms):
            if abs(a.trace.at - b.trace.at) < 1e-7:
                raise InputError(
                    f"{listing(dict.fromkeys([a.trace.origin, b.trace.origin]))}: the {a.trace.label} is given "
                    "twice (360° counts as 0°). Keep one of them, or average them."
                )


def common_heights(lines: list[Form], warnings: list[str]) -> tuple[float, float]:
    low, high = max(line.positions[0] for line in lines), min(line.positions[-1] for line in lines)
    shortest = min(lines, key=lambda line: np.ptp(line.positions)).trace
    if high <= low:
        raise InputError(
            f"{shortest.origin}: the straightness traces have no heights in common. Put them on one height scale."
        )
    if high - low < 0.9 * max(np.ptp(line.positions) for line in lines):
        warnings.append(
            f"{shortest.origin}: only {low * 1e3:g} to {high * 1e3:g} mm is common to all straightness traces "
            f"and is used. The shortest is the {shortest.label}."
        )
    return low, high


def require_diameters(part: Part, equations: Equations, circles: list[Form], lines: list[Form]) -> None:
    """Refuse, with what is missing, the common ways in which diameters fall short."""
    origin, heights = part.sizes.origin, np.unique(part.sizes.heights[equations.used])
    if len(heights) < 2:
        missing = "taper" if len(heights) else "size or taper"
        raise InputError(
            f"{origin}: the {part.name}'s traces meet diameters at {len(heights)} height(s), which cannot fix its "
            f"{missing}. Add diameters at two heights or more, on a roundness trace or between two opposite "
            "straightness traces."
        )
    if circles and lines:
        return
    on_trace = equations.diameters != 0
    for t, form in enumerate(circles or lines):
        trace = form.trace
        met = np.unique(part.sizes.heights[equations.used[on_trace[:, equations.owner == t].any(axis=1)]])
        if circles and not len(met):
            raise InputError(
                f"{trace.origin}: nothing fixes the size of the {part.name}'s {trace.label}. "
                "Add a diameter at that height, add straightness traces, or leave that trace out."
            )
        if lines and apart(np.array([line.trace.at for line in lines]), trace.at + np.pi).min() > np.radians(2):
            raise InputError(
                f"{trace.origin}: the {part.name}'s {trace.label} has no opposite trace, so diameters cannot fix "
                f"its size or taper. Add the trace at {np.degrees(trace.at + np.pi) % 360:g}°, or roundness traces."
            )
        if lines and len(met) < 2:
            raise InputError(
                f"{origin}: the {part.name}'s {trace.label} meets diameters at {len(met)} height(s), which cannot "
                "fix its size and taper. Add diameters in that direction at two heights, or roundness traces."
            )


def require_determined(part: Part, freedom: Array, circles: list[Form], lines: list[Form]) -> None:
    """`freedom` is how the mean profile moves with each change that no equation sees."""
    if np.abs(freedom).max(initial=0.0) > 0.05:
        angles = listing(f"{np.degrees(line.trace.at):.4g}°" for line in lines)
        raise InputError(
            f"{part.sizes.origin}: with {len(circles)} roundness trace(s) and straightness traces at {angles}, these "
            f"diameters cannot fix the {part.name}'s size and taper in every direction. Each circle needs a diameter "
            "or lines on opposite sides; each pair of lines needs two circles, or diameters at two heights well apart."
        )


def odd_lines(lines: list[Form], shapes: Array) -> list[str]:
    """Generatrices of one part are alike, so one that mirrors the rest is suspect even without crossings."""
    if len(lines) < 3:
        return []
    shapes = shapes[:, :: shapes.shape[1] // 200 + 1]
    usual = np.median(shapes, axis=0)
    if np.ptp(usual) < 4 * _NOTICEABLE:
        return []
    return [
        f"{line.trace.origin}: the {line.trace.label} is a mirror image of the others. Is its sign flipped?"
        for line, shape in zip(lines, shapes, strict=True)
        if np.std(shape + usual) < 0.3 * np.std(shape - usual)
    ]


def misfits(
    part: Part,
    equations: Equations,
    forms: list[Form],
    design: Array,
    mismatch: Array,
    residuals: Array,
    scatter: float,
    noise: float,
) -> list[str]:
    """Name the traces that do not fit, with the likely cause, or else the worst diameter.

    `noise` is that of one point, as the traces themselves show it.
    """
    first = len(equations.crossings)
    rows = np.vstack([equations.crossings, equations.diameters])
    warnings = []
    if np.abs(residuals).max() > _NOTICEABLE:
        warnings = _flipped_kinds(part, equations, forms, rows, design[: len(rows)], mismatch)
    if not warnings and np.abs(residuals[:first]).max(initial=0.0) > _NOTICEABLE:
        warnings = _odd_traces(equations, forms, design[:first], mismatch[:first])
    if warnings:
        return warnings
    if np.abs(residuals[:first]).max(initial=0.0) > max(_LARGE, 4 * noise):
        row = equations.crossings[np.argmax(np.abs(residuals[:first]))]
        traces = " and the ".join(forms[t].trace.label for t in equations.owner[row != 0])
        warnings.append(
            f"The {part.name}'s traces disagree by up to {np.abs(residuals[:first]).max() * 1e9:.0f} nm, most at "
            f"the {traces}. Check their signs, angles and heights."
        )
    worst = int(np.argmax(np.abs(residuals[first:])))
    if scatter and abs(residuals[first + worst]) > _LARGE / 2:
        warnings.append(
            f"{part.sizes.place(equations.used[worst])}: this diameter is {abs(residuals[first + worst]) * 2e9:.0f} "
            "nm from the linked surface, more than the stated errors explain. Check it and the traces through it."
        )
    return warnings


def _projector(design: Array) -> Array:
    """The matrix that takes a mismatch to its unweighted least-squares residual."""
    values, vectors = np.linalg.eigh(design.T @ design)
    left = design @ vectors[:, values > 1e-6] / np.sqrt(values[values > 1e-6])
    projector = np.asarray(-left @ left.T)
    projector[np.diag_indices(len(design))] += 1
    return projector


def _flipped_kinds(
    part: Part, equations: Equations, forms: list[Form], rows: Array, design: Array, mismatch: Array
) -> list[str]:
    closed = np.array([form.trace.closed for form in forms])[equations.owner]
    projector = _projector(design)
    if np.trace(projector) < 1.5:
        return []
    groups = {"straightness": ~closed, "roundness": closed, "roundness and straightness": closed | True}
    left = {
        kind: float(np.sum((projector @ (mismatch - rows @ (2 * equations.deviations * group))) ** 2))
        for kind, group in groups.items()
    }
    kind = min(left, key=left.__getitem__)
    # With few spare equations, a better fit must be very much better not to be chance.
    if left[kind] >= np.sum((projector @ mismatch) ** 2) / (10 if np.trace(projector) > 4.5 else 100):
        return []
    origins = dict.fromkeys(f.trace.origin for f in forms if f.trace.kind in kind and f.trace.origin)
    both = closed.any() and not closed.all() and " and " not in kind
    doubt = " One instrument counts both kinds of trace alike, so suspect the other kind too." if both else ""
    return [
        f"{listing(origins)}: the {part.name}'s {kind} traces fit far better with the opposite sign.{doubt} "
        "Check the instrument's convention against the part's `trace_sign`, and the zero of the angles."
    ]


def _odd_traces(equations: Equations, forms: list[Form], design: Array, mismatch: Array) -> list[str]:
    """Leave out the trace that explains most of the misfit, for as long as that is more than chance."""
    from scipy.special import fdtrc

    projector, warnings = _projector(design), []
    crossing, touch = np.nonzero(equations.crossings)
    crossed = [crossing[equations.owner[touch] == t] for t in range(len(forms))]
    for _ in range(3):
        residuals, spare = projector @ mismatch, round(np.trace(projector))
        total = float(residuals @ residuals)
        candidates = []
        for t in range(len(forms)):
            rows = crossed[t]
            if np.abs(residuals[rows]).max(initial=0.0) <= _NOTICEABLE:
                continue
            inverse = np.linalg.pinv(projector[np.ix_(rows, rows)], rcond=1e-6, hermitian=True)
            count = round(np.trace(inverse @ projector[np.ix_(rows, rows)]))
            explained = float(residuals[rows] @ inverse @ residuals[rows])
            if 0 < count < spare:
                rest = max((total - explained) / (spare - count), 1e-20)
                own = equations.crossings[rows] @ (equations.deviations * (equations.owner == t))
                flipped = residuals - 2 * projector[:, rows] @ own
                chance = float(fdtrc(count, spare - count, explained / count / rest))
                mended = flipped @ flipped < total - 0.8 * explained
                candidates.append((chance, -explained, not mended, t, rows, inverse))
        if not candidates or min(c[0] for c in candidates) > 1e-3 / len(forms):
            break
        # Few crossings cannot always tell two traces apart. One that a flip mends is then the likelier.
        least = min(candidates, key=lambda c: c[:2])
        tied = [c for c in candidates if c[1] <= 0.999 * least[1] and len(c[4]) == len(least[4])]
        _, _, unmended, t, rows, inverse = min(tied, key=lambda c: c[2])
        trace = forms[t].trace
        others = [forms[c[3]].trace.label for c in tied if c[3] != t and c[2] == unmended]
        cause = "Check its angle, its height and its direction." if unmended else "Its sign seems to be flipped."
        doubt = f" The crossings cannot tell it from the {listing(others)}." if others else ""
        warnings.append(
            f"{trace.origin}: the {trace.label} does not fit the others, by up to "
            f"{np.abs(residuals[rows]).max() * 1e9:.0f} nm. {cause}{doubt}"
        )
        projector = projector - projector[:, rows] @ inverse @ projector[rows]
    return warnings
