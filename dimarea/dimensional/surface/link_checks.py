"""What makes a link impossible, and which trace spoils one."""

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.measured.traces import Form
from dimarea.dimensional.surface.link_equations import Equations, apart
from dimarea.dimensional.surface.sparse import Fit, Sparse, scaled_rows, stacked
from dimarea.errors import InputError, listing

NOTICEABLE = 5e-9  # smaller discrepancies are nobody's concern
LARGE = 50e-9  # good links leave less than a third of this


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
    if (circles and lines) or len(lines) == 1:
        return
    diameter, touch = equations.diameters.nonzero()
    for t, form in enumerate(circles or lines):
        trace = form.trace
        met = np.unique(part.sizes.heights[equations.used[diameter[equations.owner[touch] == t]]])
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


def single_line(part: Part, circles: list[Form], lines: list[Form]) -> list[str]:
    """One generatrix cannot tell a barrel from a bend, which does not change the area."""
    if circles or len(lines) != 1 or (form := float(np.ptp(lines[0].deviations))) < NOTICEABLE:
        return []
    return [
        f"{lines[0].trace.origin}: the {part.name}'s only generatrix, the {lines[0].trace.label}, is taken to hold all "
        f"round. If its {form * 1e9:.0f} nm of form are a bend instead, A0 is off by up to "
        f"{form / part.sizes.values[0] * 1e6:.2g} ppm, and u leaves that out. Add the opposite trace."
    ]


def odd_lines(lines: list[Form], shapes: Array, equations: Equations, crossings: Fit) -> list[str]:
    """Generatrices of one part are alike, so one that mirrors the rest is suspect even without crossings.

    On a bent or twisted part it may be right, and the crossings then fit far worse with the other sign.
    """
    if len(lines) < 3:
        return []
    shapes = shapes[:, :: shapes.shape[1] // 200 + 1]
    usual = np.median(shapes, axis=0)
    if np.ptp(usual) < 4 * NOTICEABLE:
        return []

    def borne_out(index: int) -> bool:
        if not crossings.spare:
            return False
        flipped = np.where(equations.owner == equations.circles + index, -1.0, 1.0)
        as_given, otherwise = (
            np.linalg.norm(crossings.residuals(equations.crossings @ (equations.deviations * sign)))
            for sign in (1.0, flipped)
        )
        return bool(otherwise > 1.5 * as_given + NOTICEABLE / 5)

    return [
        f"{line.trace.origin}: the {line.trace.label} is a mirror image of the others. Is its sign flipped?"
        for index, (line, shape) in enumerate(zip(lines, shapes, strict=True))
        if np.std(shape + usual) < 0.3 * np.std(shape - usual) and not borne_out(index)
    ]


def misfits(
    part: Part,
    equations: Equations,
    forms: list[Form],
    design: Sparse,
    mismatch: Array,
    residuals: Array,
    scatter: float,
    noise: float,
) -> list[str]:
    """Name the traces that do not fit, with the likely cause, or else the worst diameter.

    `noise` is that of one point, as the traces themselves show it.
    """
    first = equations.crossed
    rows = stacked(equations.crossings, equations.diameters)
    warnings = []
    if np.abs(residuals).max() > NOTICEABLE:
        warnings = _flipped_kinds(part, equations, forms, rows, design, mismatch)
    if not warnings and np.abs(residuals[:first]).max(initial=0.0) > NOTICEABLE:
        warnings = _odd_traces(equations, forms, design[:first], mismatch[:first])
    if warnings:
        return warnings
    if np.abs(residuals[:first]).max(initial=0.0) > max(LARGE, 4 * noise):
        row = equations.crossings[[np.argmax(np.abs(residuals[:first]))]]
        traces = " and the ".join(forms[t].trace.label for t in np.sort(equations.owner[row.indices]))
        warnings.append(
            f"The {part.name}'s traces disagree by up to {np.abs(residuals[:first]).max() * 1e9:.0f} nm, most at "
            f"the {traces}. Check their signs, angles and heights."
        )
    worst = int(np.argmax(np.abs(residuals[first:])))
    if scatter and abs(residuals[first + worst]) > LARGE / 2:
        warnings.append(
            f"{part.sizes.place(equations.used[worst])}: this diameter is {abs(residuals[first + worst]) * 2e9:.0f} "
            "nm from the linked surface, more than the stated errors explain. Check it and the traces through it."
        )
    return warnings


def _flipped_kinds(
    part: Part, equations: Equations, forms: list[Form], rows: Sparse, design: Sparse, mismatch: Array
) -> list[str]:
    closed = np.array([form.trace.closed for form in forms])[equations.owner]
    fit = Fit(design)
    if fit.spare < 2:
        return []
    groups = {"straightness": ~closed, "roundness": closed, "roundness and straightness": closed | True}
    left = {
        kind: float(np.sum(fit.residuals(mismatch - rows @ (2 * equations.deviations * group)) ** 2))
        for kind, group in groups.items()
    }
    kind = min(left, key=left.__getitem__)
    # With few spare equations, a better fit must be very much better not to be chance.
    if left[kind] >= np.sum(fit.residuals(mismatch) ** 2) / (10 if fit.spare > 4 else 100):
        return []
    origins = dict.fromkeys(f.trace.origin for f in forms if f.trace.kind in kind and f.trace.origin)
    both = closed.any() and not closed.all() and " and " not in kind
    doubt = " One instrument counts both kinds of trace alike, so suspect the other kind too." if both else ""
    return [
        f"{listing(origins)}: the {part.name}'s {kind} traces fit far better with the opposite sign.{doubt} "
        "Check the instrument's convention against the part's `trace_sign`, and the zero of the angles."
    ]


def _odd_traces(equations: Equations, forms: list[Form], design: Sparse, mismatch: Array) -> list[str]:
    """Leave out the trace that explains most of the misfit, for as long as that is more than chance."""
    from scipy.special import fdtrc

    kept, warnings = np.ones(len(mismatch)), []
    crossing, touch = equations.crossings.nonzero()
    crossed = [crossing[equations.owner[touch] == t] for t in range(len(forms))]
    for _ in range(3):
        fit = Fit(scaled_rows(design, kept))
        residuals, spare = fit.residuals(mismatch * kept), fit.spare - np.count_nonzero(kept == 0)
        total = float(residuals @ residuals)
        candidates = []
        for t in range(len(forms)):
            rows = crossed[t]
            if np.abs(residuals[rows]).max(initial=0.0) <= NOTICEABLE:
                continue
            fitted = fit.design[rows] @ fit.root
            # These rows and columns of the matrix that takes a mismatch to its residual.
            values, vectors = np.linalg.eigh(np.diag(kept[rows]) - fitted @ fitted.T)
            seen = values > 1e-6
            count = int(seen.sum())
            explained = float(np.sum((residuals[rows] @ vectors[:, seen]) ** 2 / values[seen]))
            if 0 < count < spare:
                rest = max((total - explained) / (spare - count), 1e-20)
                own = equations.crossings @ (equations.deviations * (equations.owner == t))
                flipped = residuals - 2 * fit.residuals(own * kept)
                chance = float(fdtrc(count, spare - count, explained / count / rest))
                mended = flipped @ flipped < total - 0.8 * explained
                candidates.append((chance, -explained, not mended, t, rows))
        if not candidates or min(c[0] for c in candidates) > 1e-3 / len(forms):
            break
        # Few crossings cannot always tell two traces apart. One that a flip mends is then the likelier.
        least = min(candidates, key=lambda c: c[:2])
        tied = [c for c in candidates if c[1] <= 0.999 * least[1] and len(c[4]) == len(least[4])]
        _, _, unmended, t, rows = min(tied, key=lambda c: c[2])
        trace = forms[t].trace
        others = [forms[c[3]].trace.label for c in tied if c[3] != t and c[2] == unmended]
        cause = "Check its angle, its height and its direction." if unmended else "Its sign seems to be flipped."
        doubt = f" The crossings cannot tell it from the {listing(others)}." if others else ""
        warnings.append(
            f"{trace.origin}: the {trace.label} does not fit the others, by up to "
            f"{np.abs(residuals[rows]).max() * 1e9:.0f} nm. {cause}{doubt}"
        )
        kept[rows] = 0
    return warnings
