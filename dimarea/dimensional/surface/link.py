"""One surface from a part's traces and diameters, by weighted least squares."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part, ShapeComponent
from dimarea.dimensional.measured.traces import TURN, Form, Trace, level
from dimarea.dimensional.surface import ends, link_checks, noise, runs
from dimarea.dimensional.surface.link_equations import Equations, build, height_scale, linear_weights
from dimarea.dimensional.surface.link_solution import mode_amplitudes, residual_errors, solve
from dimarea.dimensional.surface.redundancy import FLOOR, Redundancy, examine
from dimarea.dimensional.surface.sparse import Fit, dense, sparse, stacked
from dimarea.dimensional.surface.tester import TraceChange, bow, own_errors, spindle, stated_error
from dimarea.errors import listing
from dimarea.uncertainty.sources import LOCAL, Source, counted
from dimarea.uncertainty.uncertain import Term, Uncertain, effect


@dataclass(frozen=True)
class Surface:
    """A linked part, about its least-squares axis. Radii are deviations, like the sizes given."""

    heights: Array
    profile: Uncertain  # the radius averaged over angle
    response: tuple[Array, Array]  # their product is ∂profile/∂sizes
    angles: Array
    generatrices: Array  # angles × heights
    circles: tuple[Form, ...]
    lines: tuple[Form, ...]
    guide: Form | None  # as reversal pairs measured it; the lines are free of it
    continued: float  # the longest stretch by which a line was continued beyond its end
    crossings: Array  # circles × lines: roundness trace less straightness trace
    used: Array  # the sizes that lie on the traces
    misfits: Array  # linked less measured diameter, for those
    cylindricity: float
    redundancy: Redundancy
    suspects: dict[str, Array]  # what each fault that the tester might have would do to the profile (heights × k)
    warnings: tuple[str, ...]


def link(part: Part, sizes: Uncertain, of_tester: Sequence[ShapeComponent]) -> Surface:
    """Link the traces to `sizes`, the half-diameters with their errors. `of_tester` are errors of the traces."""
    circles, as_traced, guide, warnings = runs.merged(part)
    circles, lines, heights = _arrange(part, circles, as_traced, warnings)
    span = (heights[0], heights[-1])
    equations = build(circles, lines, part.sizes, span)
    link_checks.require_diameters(part, equations, circles, lines)
    warnings += _unused_diameters(part, equations, len(sizes))
    measured = sizes[equations.used]
    modes, readout = _profile_terms(equations, circles, lines, heights)
    rows, first = stacked(equations.crossings, equations.diameters), equations.crossed
    design, axis = rows @ equations.unknowns, _axis_rows(circles, equations, span)
    crossings, whole = Fit(design[:first]), Fit(stacked(design, axis))
    link_checks.require_determined(part, modes[:: len(modes) // 50 + 1] @ (readout @ whole.free), circles, lines)

    traced = [circle for circle in circles if circle.trace.origin]
    shapes = np.array([_resampled(line, heights) for line in lines]).reshape(len(lines), len(heights))
    smooth, on_circle = noise.of_lines(heights, shapes), noise.of_circles(traced)
    of_trace = [max(c.noise, on_circle.total) if c.trace.origin else 0.0 for c in circles] + [
        max(line.noise, smooth.total) for line in lines
    ]
    present = {form.trace.kind for form in (*traced, *lines)}
    stated = [stated_error(each, part.name, equations, heights) for each in of_tester if each.of in present]
    stated += own_errors([*circles, *lines], part.name, equations, heights)
    suspects = _suspects(equations, heights, shapes, present)
    redundancy = examine(
        equations,
        crossings,
        np.array(of_trace)[equations.owner] * equations.noisy,
        measured,
        [(source, change.at_touches) for source, change in stated],
        {name: dense(change.at_touches) for name, change in suspects.items()},
    )
    if guide:
        redundancy = replace(redundancy, untested=redundancy.untested - {"guide"})

    solved = solve(equations, redundancy, measured, rows, design, axis, crossings, whole)
    amplitudes, by_size, by_touch = mode_amplitudes(equations, solved, readout, sizes, len(circles))
    name = f"{part.name} link residuals"
    left = residual_errors(part.name, name, redundancy, by_size, by_touch)

    def in_profile(change: TraceChange) -> Array:
        return np.asarray(change.along + modes @ (by_touch @ change.at_touches))

    profile = (
        amplitudes.plus(*left).mapped(modes).plus(*(Term(source, in_profile(change)) for source, change in stated))
    )
    if redundancy.bow:  # it is not corrected, since the diameters may be at fault, so it counts in full
        source = Source(f"{LOCAL}{part.name} bow", name)
        profile = profile.plus(Term(source, in_profile(suspects["guide"]) * redundancy.bow))

    angles, generatrices, cylindricity = _placed_traces(solved.unknowns, circles, lines, shapes, modes)
    if lines:
        profile += Uncertain(equations.shares @ shapes, _noise_of_mean(part, lines, equations.shares, heights, smooth))
        warnings += link_checks.odd_lines(lines, shapes, equations, crossings)
        warnings += link_checks.single_line(part, circles, lines)
    warnings += link_checks.misfits(
        part,
        equations,
        [*circles, *lines],
        design,
        solved.mismatch,
        solved.residuals,
        redundancy.scatter,
        max(of_trace),
    )
    return Surface(
        heights=heights,
        profile=profile,
        response=(modes, by_size),
        angles=angles,
        generatrices=generatrices,
        circles=tuple(traced),
        lines=tuple(lines),
        guide=guide,
        continued=max([0.0, *(max(f.positions[0] - span[0], span[1] - f.positions[-1]) for f in as_traced)]),
        crossings=solved.residuals[:first].reshape(len(circles), len(lines)),
        used=equations.used,
        misfits=2 * solved.residuals[first:],
        cylindricity=cylindricity,
        redundancy=redundancy,
        suspects={name: in_profile(change) for name, change in suspects.items()},
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _unused_diameters(part: Part, equations: Equations, count: int) -> list[str]:
    if len(equations.used) == count:
        return []
    unused = np.setdiff1d(np.arange(count), equations.used)
    return [
        f"{part.sizes.origin}: the diameters in row(s) {listing(part.sizes.rows[unused])} lie on no trace "
        "and were not used."
    ]


def _placed_traces(
    unknowns: Array, circles: list[Form], lines: list[Form], shapes: Array, modes: Array
) -> tuple[Array, Array, float]:
    """The angles and radii of the generatrices once each trace is in its place, and the cylindricity."""
    on_circles, on_lines = unknowns[: 3 * len(circles)].reshape(-1, 3), unknowns[3 * len(circles) :]
    if lines:
        angles = np.array([line.trace.at for line in lines])
        generatrices = shapes + on_lines.reshape(-1, 2) @ modes[:, -2:].T
    else:
        angles = np.linspace(0, TURN, 36, endpoint=False)
        generatrices = np.array([_placed(c, p, angles) for c, p in zip(circles, on_circles, strict=True)]).T
    rings = [_placed(c, p, c.positions) for c, p in zip(circles, on_circles, strict=True)]
    extremes = [f(radii) for radii in (generatrices, *rings) for f in (np.min, np.max)]
    return angles, generatrices, float(np.ptp(extremes))


def _suspects(equations: Equations, heights: Array, shapes: Array, present: set[str]) -> dict[str, TraceChange]:
    """A guide and a spindle that are off by 1, and each kind of trace with its sign reversed."""
    suspects: dict[str, TraceChange] = {}
    if "straightness" in present:
        reversed_lines = TraceChange(
            sparse((equations.deviations * equations.on_line)[:, None]), (equations.shares @ shapes)[:, None]
        )
        suspects |= {"guide": bow(equations, heights), "straightness sign": reversed_lines.scaled(-2)}
    if "roundness" in present:
        reversed_circles = TraceChange(
            sparse((equations.deviations * ~equations.on_line)[:, None]), np.zeros((len(heights), 1))
        )
        suspects |= {"spindle": spindle(equations, heights), "roundness sign": reversed_circles.scaled(-2)}
    return suspects


def _noise_of_mean(
    part: Part, lines: list[Form], shares: Array, heights: Array, smooth: noise.SmoothNoise
) -> tuple[Term, ...]:
    """The rough and the smooth noise that stay in the mean of the lines."""
    source, terms = counted(f"{part.name} trace noise", len(heights)), []
    if (rough := float(np.linalg.norm(shares * [line.noise for line in lines]))) > FLOOR:
        terms.append(effect(source, rough, len(heights)))
    if smooth.u:
        source = replace(source, id=f"{source.id}, smooth", positions=heights, length=smooth.length, dof=smooth.dof)
        terms.append(effect(source, smooth.u * float(np.linalg.norm(shares)), len(heights)))
    return tuple(terms)


def _arrange(
    part: Part, circles: list[Form], lines: list[Form], warnings: list[str]
) -> tuple[list[Form], list[Form], Array]:
    """The circles and lines that can be linked, and the heights of the linked profile."""
    if lines:
        low, high = link_checks.common_heights(lines, warnings)
        marks = np.append(part.sizes.heights, [circle.trace.at for circle in circles])
        lines, low, high = ends.continued(lines, low, high, marks)
        inner = max(lines, key=lambda line: len(line.positions)).positions
        heights = np.concatenate([[low], inner[(inner > low) & (inner < high)], [high]])
        beyond = [c for c in circles if not low - 1e-6 <= c.trace.at <= high + 1e-6]
        warnings += [
            f"{c.trace.origin}: the {c.trace.label} is beyond the straightness traces and was not used." for c in beyond
        ]
        return [c for c in circles if all(c is not other for other in beyond)], lines, heights
    traced = np.array([circle.trace.at for circle in circles])
    bare = [h for h in np.unique(part.sizes.heights) if np.abs(traced - h).min() > 1e-4]
    if bare:
        warnings.append(
            f"{part.sizes.origin}: no roundness trace at {listing(f'{h * 1e3:g}' for h in bare)} mm, "
            f"where the {part.name} is taken to be round."
        )
    turn = np.linspace(0, TURN, 8, endpoint=False)
    circles += [level(Trace("roundness", height, turn, np.zeros(8), "")) for height in bare]
    circles.sort(key=lambda form: form.trace.at)
    return circles, lines, np.array([circle.trace.at for circle in circles])


def _resampled(line: Form, heights: Array) -> Array:
    return line.deviations if np.array_equal(line.positions, heights) else line.curve(heights)


def _placed(circle: Form, unknowns: Array, angles: Array) -> Array:
    form = circle.deviations if angles is circle.positions else circle.curve(angles)
    size, x, y = unknowns
    return np.asarray(form + size + np.hypot(x, y) * np.cos(angles - np.arctan2(y, x)))


def _profile_terms(equations: Equations, circles: list[Form], lines: list[Form], heights: Array) -> tuple[Array, Array]:
    """Modes (heights × m) that the link adds to the mean of the lines, and their amplitudes per unknown.

    A few lines miss lobes that a circle sees, so the circles correct the lines' mean to a true one.
    """
    modes = linear_weights(np.array([circle.trace.at for circle in circles]), heights)
    readout = dense(equations.corrections @ equations.unknowns)
    if not lines:
        return modes, readout
    mean_line = np.hstack([np.zeros((2, 3 * len(circles))), np.kron(equations.shares, np.eye(2))])
    tilt = height_scale(heights, (heights[0], heights[-1]))
    return np.column_stack([modes, np.ones_like(tilt), tilt]), np.vstack([readout, mean_line])


def _axis_rows(circles: list[Form], equations: Equations, span: tuple[float, float]) -> Array:
    """Conditions that put the axis through the circles' centres. No measurement can place it."""
    tilt = height_scale(np.array([circle.trace.at for circle in circles]), span)
    moments = np.array([np.ones_like(tilt), tilt])[: len(circles)]
    rows = np.kron(moments, np.eye(3)[1:])
    return np.hstack([rows, np.zeros((len(rows), equations.unknowns.shape[1] - rows.shape[1]))])
