"""Is first order good enough? Monte Carlo's answer (JCGM 101, clause 8), and a cheap second-order one."""

import math
from dataclasses import dataclass

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError, listing
from dimarea.uncertainty.budget import Coverage, budget, effective_dof
from dimarea.uncertainty.models import Model
from dimarea.uncertainty.montecarlo import Run, generator, tolerance
from dimarea.uncertainty.sampling import Sampler
from dimarea.uncertainty.uncertain import Uncertain

_SAFE = "It is on the safe side."


@dataclass(frozen=True)
class MonteCarlo:
    """The distribution of one output, in that output's unit.

    `failed` trials gave no result and are in none of the figures. `stated` is the result's own interval,
    ±k u, and `stated_covers` the share of the trials within it. `digits` is the number of significant
    digits of u (0, 1 or 2) to which that interval is confirmed.
    """

    trials: int
    failed: int
    seed: int
    mean: float
    u: float
    probability: float
    interval: tuple[float, float]
    shortest: tuple[float, float]
    first_order: tuple[float, float]
    stated: tuple[float, float]
    stated_covers: float
    digits: int
    verdict: str
    stable: bool | None
    _histogram: tuple[Array, Array]


def summarise(run: Run, output: int, first_order: Uncertain, scale: float = 1.0) -> MonteCarlo:
    """Figures and verdict for one output, times `scale`."""
    trials = run.outputs[output]
    values = trials if np.isfinite(trials.sum()) else trials[np.isfinite(trials)]
    count, failed = len(values), len(trials) - len(values)
    if count < max(len(trials) // 10, 50):
        raise InputError(
            f"{failed:,} of {len(trials):,} Monte Carlo trials are physically impossible (the gap closes, "
            "for instance). Check the units of the stated uncertainties."
        )
    centre = float(values[0])
    deviation = values - centre
    mean = float(deviation.mean())
    u = math.sqrt(max(float(np.einsum("i,i", deviation, deviation)) - count * mean**2, 0.0) / (count - 1))
    # Every interval that holds the wanted share runs from lowest[i] to highest[i] (JCGM 101, 7.7).
    # The stated interval is judged at the probability that its k stands for, which is 95.45 % for k = 2.
    coverage = Coverage(probability=run.probability) if run.k is None else Coverage(run.k)
    outside, beyond = (max(count - int(p * count + 0.5), 1) for p in (run.probability, coverage.covers()))
    smallest, largest = (tail * scale for tail in _tails(values, max(outside, beyond)))
    lowest, highest = smallest[:outside], largest[-outside:]
    best = int(np.argmin(highest - lowest))
    interval = (float(lowest[(outside - 1) // 2]), float(highest[(outside - 1) // 2]))
    lower, upper, low = smallest[:beyond], largest[-beyond:], (beyond - 1) // 2

    value, linear_u = float(first_order) * scale, float(first_order.u[0]) * scale
    half = Coverage(probability=run.probability).factor(effective_dof(first_order)) * linear_u
    claimed, rounding = coverage.factor(effective_dof(first_order)) * linear_u, 1e-13 * abs(value)
    miss = float(max(abs(value - claimed - lower[low]), abs(value + claimed - upper[low])))
    covers = np.count_nonzero(np.abs(values - value / scale) <= (claimed + rounding) / scale) / count
    digits = 0 if failed else sum(miss <= max(tolerance(linear_u, d), rounding) for d in (1, 2))
    # The ranks within two standard deviations of each end show how well the trials fix it.
    reach = math.ceil(2 * math.sqrt(low + 1))
    ranks = np.clip([low - reach, low + reach], 0, beyond - 1)
    noise = float(max(np.ptp(lower[ranks]), np.ptp(upper[ranks]))) / 2
    margin = max((interval[1] - interval[0]) / 2, abs(value) * 1e-11, 1e-300)
    shown = values[:200_000] * scale  # plenty for a picture
    counts, edges = np.histogram(shown, 80, (interval[0] - margin, interval[1] + margin))
    return MonteCarlo(
        trials=len(trials),
        failed=failed,
        seed=run.seed,
        mean=(centre + mean) * scale,
        u=u * scale,
        probability=run.probability,
        interval=interval,
        shortest=(float(lowest[best]), float(highest[best])),
        first_order=(value - half, value + half),
        stated=(value - claimed, value + claimed),
        stated_covers=covers,
        digits=digits,
        verdict=_verdict(digits, failed, miss, noise, linear_u, covers, coverage.covers()),
        stable=run.stable,
        _histogram=(edges, counts / len(shown) / np.diff(edges)),
    )


def _tails(values: Array, count: int) -> tuple[Array, Array]:
    """The smallest and the largest values, sorted. Sorting them all would take as long as drawing them."""
    share = min(1.1 * count / len(values) + 0.005, 1.0)
    below, above = np.quantile(values[:20_000], [share, 1 - share])
    low, high = values.compress(values <= below), values.compress(values >= above)
    if min(len(low), len(high)) < count:
        low = high = values
    return np.sort(low)[:count], np.sort(high)[-count:]


def _verdict(digits: int, failed: int, miss: float, noise: float, u: float, covers: float, claim: float) -> str:
    if failed:
        return "The first-order result is not confirmed: some trials are physically impossible."
    if not u:
        return "There is no uncertainty to check." if digits else "First order misses all the uncertainty."
    gap = f"the ends of the two intervals differ by up to {miss / u:.2g} u"
    if digits == 2:
        return f"The first-order result is confirmed to two significant digits of u: {gap}."
    if digits == 1:
        why = "; more trials may confirm two" if miss - noise <= tolerance(u, 2) else ", but not to two"
        return f"The first-order result is confirmed to one significant digit of u{why}: {gap}."
    if miss - noise <= tolerance(u, 1):
        return f"There are too few trials to confirm the first-order result: {gap}. Run more."
    mend = _SAFE if covers >= claim else "State the Monte Carlo interval instead."
    return (
        f"The first-order result is not confirmed: its stated interval covers {covers * 100:.3g} % of the trials, not "
        f"{claim * 100:.3g} %. {mend}"
    )


def cautions(result: MonteCarlo, first_order: Uncertain, label: str, failure: str) -> list[str]:
    """What a user must be told about a run. `failure` says what went wrong in the failed trials."""
    warnings = []
    if result.failed:
        warnings.append(
            f"Monte Carlo: {failure} in {result.failed:,} of {result.trials:,} trials. The figures for "
            f"{label} describe the other trials only."
        )
    elif not result.digits and not result.verdict.endswith(_SAFE):
        warnings.append(f"Monte Carlo of {label}: {result.verdict}")
    if result.stable is False:
        warnings.append(f"Monte Carlo stopped at {result.trials:,} trials before u was stable to two digits.")
    heavy = [line.name for line in budget(first_order) if line.dof <= 2 + 1e-9 and line.contribution]
    if heavy:
        warnings.append(
            f"Monte Carlo: {listing(sorted(heavy))} has 2 degrees of freedom or fewer, where Student's t has "
            "no finite variance. Rely on the intervals, not on Monte Carlo's mean and u."
        )
    return warnings


def second_order_shift(model: Model, inputs: object, centre: float) -> float:
    """How far curvature moves the mean of the first output: ½ tr(H V), by steps of ±1 u.

    Few errors are stepped one at a time. Many are stepped together with fixed random signs, whose
    cross terms average out. NaN means that a step left the model's domain.
    """
    sampler = Sampler(inputs)
    if not sampler.size:
        return 0.0
    singly = sampler.size <= 200
    if singly:
        steps = np.eye(sampler.size)
    else:
        probes = int(np.clip(40_000 // sampler.size, 2, 100))
        steps = generator(0, 0).integers(0, 2, (sampler.size, probes)) * 2.0 - 1.0
    bounds = np.cumsum([source.size for source in sampler.sources.values()])[:-1]
    shifts = []
    for sign in (1.0, -1.0):
        blocks = zip(sampler.sources.items(), np.split(sign * steps, bounds), strict=True)
        values = sampler.values({key: source.colour(block) for (key, source), block in blocks})
        shifts.append(model(values)[..., 0] - centre)
    return float(np.sum(shifts) / 2 / (1 if singly else steps.shape[1]))
