"""The tables of an artefact that was measured at several pressures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import iso_date
from dimarea.comparison.equivalence import Equivalence, Visits, link_offset, normalised
from dimarea.report.comparison_findings import drift_of, instability_of
from dimarea.report.comparison_series import Series, bracketed, discrepant, rounded, unsupported
from dimarea.report.comparison_tables import LEAST, LINKED, SPREAD, ties, verdicts
from dimarea.report.document import Section, table

_OF = Callable[[Equivalence], Any]
_MOST_IN_SUMMARY = 12  # pressures, and participants


@dataclass(frozen=True)
class _Marked(Section):
    """The frame keeps its numbers for the workbook, and the marks are for the eye."""

    marks: Mapping[tuple[int, int], str] = field(default_factory=dict)

    def cells(self, most: int) -> tuple[list[str], list[list[str]], list[bool]]:
        header, rows, numeric = super().cells(most)
        for (row, column), mark in self.marks.items():
            if row < most:
                rows[row][column] = f"{mark}\N{NO-BREAK SPACE}{rows[row][column]}"
        return header, rows, numeric


def sections(series: Series, suffix: str) -> list[Section]:
    made = [_deviations(series, suffix), _references(series, suffix), *_claims(series, suffix)]
    made += [*_linked(series, suffix), *_circulation(series, suffix), *_methods(series, suffix), _every(series, suffix)]
    made += [s for i, r in enumerate(series.results, 1) for s in ties(r, f"{suffix}_at_{i}", in_summary=False)]
    return [*made, *_reported(series, suffix)]


def _formats(series: Series, claims: bool = False) -> tuple[Callable[[float], str], Callable[[float], str]]:
    sizes = series.grid(lambda r: (2 * r.reference.u_d if series.tested else r.reference.d) * series.scale(r))
    if claims and series.tested:
        sizes = np.append(sizes, series.grid(lambda r: r.claimed * series.scale(r)))
    return rounded(sizes), rounded(sizes, "+")


def _fine(series: Series) -> Callable[[float], str]:
    """For values in the unit of the results."""
    return rounded(series.grid(lambda r: r.claimed if series.tested else r.reference.d))


def _by_pressure(
    series: Series, key: str, title: str, rows: Mapping[str, _OF], marks: Mapping[str, tuple[_OF, str]], *notes: str
) -> Section:
    """Each participant has the given rows, and its first takes the marks."""
    grids = [series.grid(of) * series.grid(series.scale) for of in rows.values()]
    body = np.stack(grids, axis=1).reshape(-1, len(series.pressures))
    labs, loops = np.repeat(np.array(series.participants), len(rows), axis=0).T
    columns: dict[str, object] = {"lab": labs, **({"loop": loops} if any(series.loops) else {})}
    columns[" "] = list(rows) * len(series.participants)
    first, plain = len(columns), _formats(series)[0]
    columns |= {f"{p:.10g}": (values, plain) for p, values in zip(series.axis, body.T, strict=True)}
    placed: dict[tuple[int, int], str] = {}
    meanings = []
    for mark, (of, meaning) in marks.items():
        cells = np.argwhere(series.grid(of) == 1)
        meanings += [f"{mark} {meaning}."] * bool(len(cells))
        for i, j in cells:
            placed[i * len(rows), first + j] = placed.get((i * len(rows), first + j), "") + mark
    meanings += ["A dash stands where there is no figure."] * bool(np.isnan(body).any())
    unit = f" in {series.unit}" if series.unit else ""
    title = f"{series.name}: {title}{unit}, by pressure in {series.pressures[-1].unit}"
    bare = table(key, title, columns, " ".join(meanings), *notes)
    short = max(len(series.pressures), len(series.participants)) <= _MOST_IN_SUMMARY
    return _Marked(key, title, bare.frame, bare.formats, bare.notes, short and key.startswith("deviations"), placed)


def _deviations(series: Series, suffix: str) -> Section:
    rows: dict[str, _OF] = {"d": lambda r: r.reference.d}
    if series.tested:
        rows["U"] = lambda r: 2 * r.reference.u_d
    if series.results[0].reference.knapp_hartung:
        rows["U without τ"] = lambda r: 2 * r.reference.u_d_without_tau
    marks: dict[str, tuple[_OF, str]] = {
        "†": (lambda r: ~r.reference.included, "marks a result that is not in the reference value"),
        "*": (discrepant, "marks a result whose |d| exceeds U at k = 2"),
        "~": (lambda r: unsupported(r) & ~discrepant(r), "marks a result that agrees only when τ is added"),
        "?": (lambda r: r.inconclusive, "marks a result that the artefact is too unstable to test"),
    }
    return _by_pressure(series, f"deviations{suffix}", "degrees of equivalence", rows, marks)


def _linked(series: Series, suffix: str) -> list[Section]:
    if not any(result.link for result in series.results):
        return []
    rows: dict[str, _OF] = {
        "d": lambda r: r.link.d if r.link else np.nan,
        "U": lambda r: 2 * r.link.u_d if r.link else np.nan,
    }
    marks: dict[str, tuple[_OF, str]] = {
        "*": (
            lambda r: np.abs(r.link.d) > 2 * r.link.u_d if r.link else 0,
            "marks a result whose |d| exceeds U at k = 2",
        )
    }
    return [_by_pressure(series, f"linked{suffix}", "against the earlier reference value,", rows, marks, LINKED)]


def _references(series: Series, suffix: str) -> Section:
    unit = bracketed(series.results[0].artefact.unit)
    plain = rounded(series.along(lambda r: 2 * r.reference.value.u[0] * series.scale(r)))
    columns: dict[str, object] = {series.pressure_heading: (series.axis, ".10g")}
    notes = ["U is at k = 2."] if series.tested else []
    random = series.results[0].reference.knapp_hartung
    for loop in series.loops:
        of = f", loop {loop}" if loop else ""
        columns[f"reference{of}{unit}"] = (series.along(lambda r: float(r.reference.value), loop), _fine(series))
        if series.tested:
            bands = series.along(lambda r: 2 * r.reference.value.u[0] * series.scale(r), loop)
            columns[f"U{of}{series.in_unit}"] = (bands, plain)
        if random:
            half = series.along(lambda r: _half_width(r) * series.scale(r), loop)
            columns[f"95 %{of}{series.in_unit}"] = (half, plain)
    if random:
        columns["ν of 95 %"] = (series.along(lambda r: getattr(r.reference.knapp_hartung, "dof", np.nan)), "g")
        notes.append("The column 95 % is the half-width of the Knapp–Hartung interval, with ν degrees of freedom.")
    if series.tested:
        for heading, name, form in (("χ²", "chi2", ".3g"), ("ν", "dof", "g"), ("p", "p_value", ".2g")):
            columns[heading] = (series.along(lambda r, name=name: getattr(r.reference.test, name)), form)  # type: ignore[misc]
        columns[f"τ{series.in_unit}"] = (series.along(lambda r: r.reference.tau * series.scale(r)), plain)
        role = "is included in U" if random else "is DerSimonian–Laird's, and is not used"
        notes.append(f"The excess scatter τ {role}.")
    if any(result.drift for result in series.results):
        notes.append("Each reference value holds at the mean date of its loop's included results.")
    return table(f"references{suffix}", f"{series.name}: reference values", columns, " ".join(notes))


def _half_width(result: Equivalence) -> float:
    wider = result.reference.knapp_hartung
    return wider.half_width(result.reference.value.u[0]) if wider else np.nan


def _circulation(series: Series, suffix: str) -> list[Section]:
    def shown(of: _OF, u: _OF | None = None) -> tuple[Array, Callable[[float], str]]:
        figures = series.along(lambda r: of(r) * series.scale(r))
        return figures, rounded(series.along(lambda r: (u or of)(r) * series.scale(r)), "+" if u else "")

    unit, columns = series.in_unit, dict[str, object]()
    if any(result.drift for result in series.results):
        for loop in series.loops:
            days = series.along(lambda r: r.epoch or np.nan, loop)
            columns[f"reference date{f', loop {loop}' if loop else ''}"] = [
                "-" if np.isnan(d) else iso_date(d) for d in days
            ]
        columns[f"drift a year{unit}"] = shown(lambda r: drift_of(r)[0], lambda r: 2 * drift_of(r)[1])
        columns[f"U of drift{unit}"] = shown(lambda r: 2 * drift_of(r)[1])
    if any(result.instability for result in series.results):
        columns[f"instability u{unit}"] = shown(instability_of)
        columns["its ν"] = (series.along(lambda r: r.instability.dof if r.instability else np.nan), "g")
    if any(result.link for result in series.results):
        columns[f"link's offset{unit}"] = shown(lambda r: link_offset(r)[0], lambda r: 2 * link_offset(r)[1])
        columns[f"U of offset{unit}"] = shown(lambda r: 2 * link_offset(r)[1])
        agreement = series.along(lambda r: r.link.test.p_value if r.link and r.link.test.dof else np.nan)
        columns["p of link"] = (agreement, ".2g")
    if not columns:
        return []
    columns = {series.pressure_heading: (series.axis, ".10g"), **columns}
    return [table(f"circulation{suffix}", f"{series.name}: what was allowed for", columns, in_summary=False)]


def _stacked(series: Series, of: _OF, scaled: bool = False) -> Array:
    """One entry's figures after another's, by pressure."""
    ordered = sorted(series.results, key=series.column)
    return np.concatenate([np.atleast_1d(of(r)) * series.scale(r) if scaled else np.atleast_1d(of(r)) for r in ordered])


def _places(series: Series, count: Callable[[Equivalence], int]) -> dict[str, Any]:
    columns: dict[str, Any] = {
        series.pressure_heading: (_stacked(series, lambda r: [series.axis[series.column(r)]] * count(r)), ".10g")
    }
    return columns | ({"loop": _stacked(series, lambda r: [r.loop] * count(r))} if any(series.loops) else {})


def _labs(series: Series) -> dict[str, Any]:
    return _places(series, lambda r: len(r.artefact.labs)) | {"lab": _stacked(series, lambda r: r.artefact.labs)}


def _claims(series: Series, suffix: str) -> list[Section]:
    if not series.tested:
        return []
    title, failing = f"{series.name}: the claimed uncertainties", _stacked(series, unsupported)
    if not failing.any():
        note = "Every claimed uncertainty that the artefact could test is supported."
        return [Section(f"claims{suffix}", title, notes=[note], in_summary=False)]
    (plain, signed), unit = _formats(series, claims=True), series.in_unit
    without = " without τ" if series.results[0].reference.knapp_hartung else ""
    columns = _labs(series) | {
        f"d{unit}": (_stacked(series, lambda r: r.reference.d, True), signed),
        f"U(d){without}{unit}": (_stacked(series, lambda r: 2 * r.reference.u_d_without_tau, True), plain),
        f"claimed u{unit}": (_stacked(series, lambda r: r.claimed, True), plain),
        f"least u{unit}": (_stacked(series, lambda r: r.least_u, True), plain),
    }
    columns = {name: (c[0][failing], c[1]) if isinstance(c, tuple) else c[failing] for name, c in columns.items()}
    return [table(f"claims{suffix}", f"{title} that are not supported", columns, LEAST, in_summary=False)]


def _methods(series: Series, suffix: str) -> list[Section]:
    def by(method: str, of: Callable[[Any, Equivalence], float]) -> Array:
        return _stacked(series, lambda r: of(r.others[method], r) if method in r.others else np.nan, True)

    (plain, signed), unit = _formats(series, claims=True), f", in {series.unit}" if series.unit else ""
    moves, spreads = _places(series, lambda r: 1), _places(series, lambda r: 1)
    for method in dict.fromkeys(name for result in series.results for name in result.others):
        moves[method] = (by(method, lambda other, r: float(other.value) - float(r.reference.value)), signed)
        if series.tested:
            spreads[method] = (by(method, lambda other, r: other.value.u[0]), plain)
        if method in ("mean", "median"):
            spreads[f"{method}, from the spread"] = (by(method, lambda other, r: other.u_spread), plain)
    moved = f"{series.name}: each method's reference value less the chosen one{unit}"
    spread = f"{series.name}: each method's standard uncertainty{unit}"
    return [
        table(f"methods{suffix}", moved, moves, in_summary=False),
        table(f"methods_u{suffix}", spread, spreads, SPREAD, in_summary=False),
    ]


def _every(series: Series, suffix: str) -> Section:
    (plain, signed), unit = _formats(series, claims=True), series.in_unit
    own = bracketed(series.results[0].artefact.unit)
    columns = _labs(series) | {f"value{own}": (_stacked(series, lambda r: r.artefact.results.value), _fine(series))}
    columns["included"] = _stacked(series, lambda r: r.reference.included)
    columns[f"d{unit}"] = (_stacked(series, lambda r: r.reference.d, True), signed)
    if series.tested:
        columns[f"U(d){unit}"] = (_stacked(series, lambda r: 2 * r.reference.u_d, True), plain)
        if series.results[0].reference.knapp_hartung:
            without = _stacked(series, lambda r: 2 * r.reference.u_d_without_tau, True)
            columns[f"U(d) without τ{unit}"] = (without, plain)
        least = _stacked(series, lambda r: np.where(r.inconclusive, np.nan, r.least_u), True)
        columns |= {
            "En": (_stacked(series, lambda r: normalised(r.reference.d, r.reference.u_d)), "+.2f"),
            f"claimed u{unit}": (_stacked(series, lambda r: r.claimed, True), plain),
            "supported": _stacked(series, verdicts),
            f"least u{unit}": (least, plain),
        }
    note = "A laboratory with several results in a loop is shown with their mean. The workbook has every row."
    return table(
        f"every_result{suffix}", f"{series.name}: every degree of equivalence", columns, note, in_summary=False
    )


def _visits(result: Equivalence) -> Visits:
    assert result.visits is not None
    return result.visits


def _reported(series: Series, suffix: str) -> list[Section]:
    if not all(result.visits for result in series.results):
        return []
    unit = bracketed(series.results[0].artefact.unit)
    columns = _places(series, lambda r: len(_visits(r).labs)) | {
        "lab": _stacked(series, lambda r: _visits(r).labs),
        "date": [iso_date(each) for each in _stacked(series, lambda r: _visits(r).days)],
        f"value{unit}": (_stacked(series, lambda r: _visits(r).values), _fine(series)),
    }
    if series.tested:
        columns[f"u{unit}"] = (_stacked(series, lambda r: _visits(r).u), _fine(series))
    columns["included"] = _stacked(series, lambda r: _visits(r).included)
    return [table(f"reported{suffix}", f"{series.name}: the results as reported", columns, in_summary=False)]
