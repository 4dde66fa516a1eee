"""A comparison's main findings, in sentences."""

from collections.abc import Callable

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import iso_date
from dimarea.comparison.equivalence import Equivalence, link_offset
from dimarea.errors import listing
from dimarea.report.common import degrees_of_freedom
from dimarea.report.comparison_series import Series, discrepant, unsupported
from dimarea.report.rounding import interval, significant

_MOST = 12  # laboratories that one sentence names


def at_one_pressure(result: Equivalence) -> list[str]:
    reference, unit = result.reference, result.artefact.unit
    value, u = float(reference.value), float(reference.value.u[0])
    lines = [f"{result.name}: reference value {interval(value, 2 * u, unit)}{' (k = 2)' if u > 0 else ''}"]
    lines[0] += f", by {reference.method}" + (f", on {iso_date(result.epoch)}" if result.drift and result.epoch else "")
    if wider := reference.knapp_hartung:
        span = interval(value, wider.half_width(u), unit)
        lines.append(f"Its 95 % Knapp–Hartung interval is {span}, with {degrees_of_freedom(wider.dof)}.")
    if result.inconclusive.any():
        labs = listing(np.array(result.artefact.labs)[result.inconclusive], _MOST)
        lines.append(f"The artefact is too unstable to test {labs}, so the comparison is inconclusive there.")
    return lines


def _where(series: Series, found: Array, measured: Array) -> str:
    if found.sum() == measured.sum() > 1:
        return "at every pressure" if measured.all() else "at every pressure measured"
    at, unit = [f"{p:.6g}" for p in series.axis[found]], series.pressures[-1].unit
    if len(at) > 2 and np.ptp(np.flatnonzero(found)) == len(at) - 1:
        return f"from {at[0]} to {at[-1]} {unit}"
    if len(at) > 4:
        return f"at {len(at)} of {measured.sum()} pressures"
    return f"at {', '.join(at[:-1])}{' and ' if len(at) > 1 else ''}{at[-1]} {unit}"


def _by_lab(series: Series, of: Callable[[Equivalence], Array]) -> dict[str, str]:
    """The laboratories of which something holds in any loop, and at which pressures."""
    grid, labs = series.grid(of), np.array([lab for lab, _ in series.participants])
    places = {}
    for lab in dict.fromkeys(labs.tolist()):
        if (found := (grid[labs == lab] == 1).any(axis=0)).any():
            places[lab] = _where(series, found, ~np.isnan(grid[labs == lab]).all(axis=0))
    return places


def over_pressures(series: Series) -> list[str]:
    count, reference = len({lab for lab, _ in series.participants}), series.results[0].reference
    loops = f" in {len(series.loops)} loops" if len(series.loops) > 1 else ""
    scope = (
        f"{count} laboratories{loops} were compared at {len(series.pressures)} pressures from {series.pressures[0]} "
        f"to {series.pressures[-1]}. The method for the reference values is {reference.method}."
    )
    if not series.tested:
        return [f"{series.name}: deviations without uncertainties", scope]
    odd, untested = _by_lab(series, discrepant), _by_lab(series, lambda r: r.inconclusive)
    with_tau = ", once τ is added" if any(r.reference.knapp_hartung and r.reference.tau for r in series.results) else ""
    agree = count - len(odd | untested)
    lines = [f"{series.name}: {agree} of {count} laboratories agree with every reference value{with_tau}", scope]
    for places, sentence in (
        (odd, "The deviation exceeds U(d) for {}."),
        (_by_lab(series, lambda r: unsupported(r) & ~discrepant(r)), "Only τ brings agreement for {}."),
        (untested, "The artefact is too unstable to test {}."),
        (_by_lab(series, lambda r: ~r.reference.included), "The reference values leave out {}."),
    ):
        if places:
            named = [f"{lab} {where}" for lab, where in places.items()]
            more = f"; and {len(named) - _MOST} more" if len(named) > _MOST else ""
            lines.append(sentence.format((", and " if len(named) == 2 else "; ").join(named[:_MOST]) + more))
    fails = series.along(lambda r: bool(r.reference.test and not r.reference.test.consistent)) == 1
    verdict = f"fail the χ² test {_where(series, fails, np.ones_like(fails))}" if fails.any() else ""
    lines.append(f"The included results {verdict or 'pass the χ² test at every pressure'}.")
    return lines + circumstances(series)


def _span(values: Array, unit: str) -> str:
    low, high = significant(np.nanmin(values)), significant(np.nanmax(values))
    return f"{low if low == high else f'{low} to {high}'} {unit}".strip()


def _estimate(series: Series, of: Callable[[Equivalence], tuple[float, float]], per: str = "") -> str:
    """A value with its U, or their ranges over the pressures."""
    value, u = (series.along(lambda r, i=i: of(r)[i] * series.scale(r)) for i in (0, 1))  # type: ignore[misc]
    if len(value) == 1:
        return f"{interval(value[0], 2 * u[0], series.unit)}{per} (k = 2)"
    return f"{_span(value, series.unit)}{per}, with U of {_span(2 * u, series.unit)}{per}"


def drift_of(result: Equivalence) -> tuple[float, float]:
    return (float(result.drift), float(result.drift.u[0])) if result.drift else (np.nan, np.nan)


def instability_of(result: Equivalence) -> float:
    return float(result.instability.u.mean()) if result.instability else np.nan


def circumstances(series: Series) -> list[str]:
    """The drift, the instability and the link, which all loops have in common."""
    lines = []
    if any(result.drift for result in series.results):
        lines.append(f"The artefact drifts by {_estimate(series, drift_of, ' a year')}. Each d is corrected for that.")
    if unstable := [result.instability for result in series.results if result.instability]:
        pilot = listing(dict.fromkeys(lab for each in unstable for lab in each.pilot))
        origin = f"from the repeats of {pilot}" if pilot else "as given"
        if pilot and len({each.dof for each in unstable}) == 1:
            origin += f", with {degrees_of_freedom(unstable[0].dof)}"
        sizes = series.along(lambda r: instability_of(r) * series.scale(r))
        if np.nanmax(sizes) > 0:
            size = _span(sizes, series.unit)
            lines.append(f"Every result gains a standard uncertainty of {size} for instability, {origin}.")
        else:
            lines.append(f"No instability beyond the repeatability was found {origin}.")
    if labs := dict.fromkeys(lab for result in series.results if result.link for lab in result.link.labs):
        linked = ~np.isnan(series.along(lambda r: link_offset(r)[0]))
        where = "" if linked.all() else f" {_where(series, linked, np.ones_like(linked))}"
        lines.append(
            f"The link to the earlier comparison, through {listing(labs)}{where}, adds an offset of "
            f"{_estimate(series, link_offset)}."
        )
    return lines
