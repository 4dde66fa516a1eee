"""One form for each place, from repeated traces and from reversal pairs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.measured.places import SAME_HEIGHT
from dimarea.dimensional.measured.traces import TURN, Doubt, Form, level
from dimarea.dimensional.surface import noise
from dimarea.dimensional.surface.link_checks import LARGE, common_heights
from dimarea.dimensional.surface.link_equations import apart
from dimarea.errors import InputError, listing

_SAME_ANGLE = np.radians(0.4)  # a rotary table returns to within 0.25°
_REPEATABILITY = "trace repeatability"


def merged(part: Part) -> tuple[list[Form], list[Form], Form | None, list[str]]:
    """Levelled circles and lines in order, the guide if a reversal measured it, and warnings."""
    forms = [level(t if t.closed else replace(t, at=t.at % TURN)) for t in part.traces]
    warnings = [warning for form in forms for warning in form.warnings]
    usual, other = ("outer", "inner") if part.name == "piston" else ("inner", "outer")
    circles = [form for form in forms if form.trace.closed]
    near, far = ([f for f in forms if not f.trace.closed and (f.trace.probing == other) == is_far] for is_far in (0, 1))
    doubtful = [circle for circle in circles if circle.trace.probing == other]
    if not near:
        near, far, doubtful = far, [], doubtful + far
    if doubtful:
        warnings.append(
            f"{_origins(doubtful)}: probed in {other.title()} mode, but a {part.name} is an {usual} surface. The "
            "traces were used as they stand. Check that they are this part's. If the probe reached across the axis, "
            f"their sign is reversed and their angles are 180° off: add the {usual.title()} traces to make pairs."
        )
    circles, near, far = ([_averaged(group, warnings) for group in _by_place(some)] for some in (circles, near, far))
    lines, guide = _reversed(near, far, usual, warnings) if far else (near, None)
    circles, lines = (sorted(some, key=lambda form: form.trace.at) for some in (circles, lines))
    return circles, lines, guide, warnings


def _origins(forms: Sequence[Form]) -> str:
    return listing(dict.fromkeys(form.trace.origin for form in forms))


def _by_place(forms: list[Form]) -> list[list[Form]]:
    """Traces near the first of a group are its repeats, so that a fine series does not become one trace."""
    if not forms:
        return []
    closed = forms[0].trace.closed
    at = np.array([form.trace.at for form in forms])
    if not closed:  # count from the widest gap, which no group straddles
        ordered = np.sort(at)
        at = (at - ordered[np.argmax(np.diff(ordered, prepend=ordered[-1] - TURN))]) % TURN
    groups: list[list[int]] = []
    for i in np.argsort(at, kind="stable").tolist():
        if not groups or at[i] - at[groups[-1][0]] > (SAME_HEIGHT if closed else _SAME_ANGLE):
            groups.append([])
        groups[-1].append(i)
    return [[forms[i] for i in group] for group in groups]


def _sum(forms: Sequence[Form], weights: Sequence[float], warnings: list[str]) -> Form:
    """A weighted sum of independent traces, where all of them have points. It takes the first one's place."""
    x = max(forms, key=lambda form: len(form.positions)).positions
    if not forms[0].trace.closed:
        low, high = common_heights(list(forms), warnings)
        x = np.concatenate([[low], x[(x > low) & (x < high)], [high]])
    errors: dict[Doubt, Array] = {}
    for form, weight in zip(forms, weights, strict=True):
        for doubt in form.errors:
            errors[doubt] = errors.get(doubt, 0.0) + weight * form.error(doubt, x)
    return Form(
        trace=replace(forms[0].trace, origin=_origins(forms)),
        positions=x,
        deviations=np.asarray(weights) @ np.array([form.curve(x) for form in forms]),
        noise=float(np.linalg.norm(np.multiply(weights, [form.noise for form in forms]))),
        warnings=(),
        runs=sum(form.runs for form in forms),
        errors=errors,
    )


def _departures(forms: Sequence[Form], mean: Form) -> tuple[Array, Array]:
    """Each trace less the mean, without centre or tilt: its slow part, and the rest."""
    x, closed = mean.positions, mean.trace.closed
    basis, placing = np.linalg.qr(noise.slow_terms(x, closed))[0], 3 if closed else 2
    departures = np.array([form.curve(x) for form in forms]) - mean.deviations
    amplitudes = departures @ basis
    return amplitudes[:, placing:] @ basis[:, placing:].T, departures - amplitudes @ basis.T


def _disagreement(forms: Sequence[Form], slow: Array, rest: Array) -> float:
    """The largest difference between the traces, or 0 if it is small or only noise."""
    largest = float(np.ptp(slow + rest, axis=0).max())
    rough = max(form.noise for form in forms)
    return largest if np.ptp(slow, axis=0).max() > max(LARGE, 4 * rough) or rest.std() > LARGE / 2 + 2 * rough else 0.0


def _averaged(group: list[Form], warnings: list[str]) -> Form:
    """The mean of repeats. Their slow differences are errors of the mean, and their fast ones are noise."""
    if len(group) == 1:
        return group[0]
    first, places = group[0].trace, np.array([form.trace.at for form in group])
    at = float(places.mean() if first.closed else np.unwrap(places).mean() % TURN)
    # A copy of a trace is no second measurement.
    runs = list({form.deviations.tobytes(): form for form in group}.values())
    count = len(runs)
    mean = _sum(runs, [1 / count] * count, warnings)
    mean = replace(mean, trace=replace(first, at=at, origin=_origins(group)))
    if count == 1:
        return mean
    slow, rest = _departures(runs, mean)
    if largest := _disagreement(runs, slow, rest):
        warnings.append(
            f"{mean.trace.origin}: the {count} runs of the {mean.trace.label} differ by up to {largest * 1e9:.0f} nm. "
            "They were averaged, and their scatter is in u. Check that they are of one place, with one sign."
        )
    of_mean = (count * (count - 1)) ** -0.5
    return replace(
        mean,
        noise=max(mean.noise, of_mean * float(np.sqrt(np.sum(rest**2) / rest.shape[1]))),
        errors={Doubt(_REPEATABILITY, 1 - 1 / count): of_mean * each for each in slow},
    )


def _reversed(near: list[Form], far: list[Form], usual: str, warnings: list[str]) -> tuple[list[Form], Form]:
    """Lines free of the guide, and the guide.

    The probe reads radius + guide on the near side. Turned by 180° and probed across the axis, in the other mode,
    the same generatrix reads guide − radius. That holds for a bore as for a piston.
    """
    angles, pairs = np.array([line.trace.at for line in near]), {}
    for line in far:
        opposite = (line.trace.at + np.pi) % TURN
        partner = int(np.argmin(apart(angles, opposite)))
        if apart(angles[partner], opposite) > 2 * _SAME_ANGLE or partner in pairs:
            raise InputError(
                f"{line.trace.origin}: the {line.trace.label} was probed in {line.trace.probing.title()} mode, so it "
                f"is half of a reversal pair. Add the {usual.title()} trace at {np.degrees(opposite):.4g}°, or leave "
                "this one out."
            )
        pairs[partner] = (near[partner], line)
    guides = [_sum(pair, (0.5, 0.5), warnings) for pair in pairs.values()]
    guide = _sum(guides, [1 / len(guides)] * len(guides), warnings)
    freed = {i: _sum(pair, (0.5, -0.5), warnings) for i, pair in pairs.items()}
    if (count := len(guides)) > 1:
        slow, rest = _departures(guides, guide)
        if largest := _disagreement(guides, slow, rest):
            warnings.append(
                f"{guide.trace.origin}: the reversal pairs give guides that differ by up to {largest * 1e9:.0f} nm, "
                "though a reversal needs one guide. Their scatter is in u. Check the traces' angles and heights, "
                "and the tester for drift."
            )
        # Half the difference of two traces scatters as half their sum does. Repeats would count that twice.
        if not guide.errors:
            scatter = slow * np.sqrt(count / (count - 1))
            for (i, line), each in zip(list(freed.items()), scatter, strict=True):
                error = np.interp(line.positions, guide.positions, each)
                freed[i] = replace(line, errors={Doubt(_REPEATABILITY, 1 - 1 / count): error})
            guide = replace(guide, errors={Doubt(_REPEATABILITY, 0.0): each / count for each in scatter})
    # The other lines all take the same guide, so its noise does not average out among them.
    shared = replace(guide, noise=guide.noise * np.sqrt(len(near) - len(pairs)))
    lines = [
        freed[i]
        if i in pairs
        else replace(_sum((line, shared), (1.0, -1.0), warnings), trace=line.trace, runs=line.runs)
        for i, line in enumerate(near)
    ]
    return lines, guide
