"""Comparisons of laboratories."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from dimarea.api.quantity import Quantity
from dimarea.api.result import Result, SavedResult
from dimarea.comparison.artefact import Artefact, Pressure
from dimarea.comparison.doubts import assumptions
from dimarea.comparison.equivalence import Choices, Equivalence, evaluate, title
from dimarea.comparison.instability import Given
from dimarea.comparison.joint import Joint, together
from dimarea.comparison.link import Earlier
from dimarea.comparison.reference import METHODS
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.formats.options import Options
from dimarea.io.saved import participants
from dimarea.io.saved.comparison import comparison_content
from dimarea.io.saved.reader import Saved, open_result
from dimarea.io.saved.writer import plain
from dimarea.io.tables.comparison import parse_instability, read_results, require_dates
from dimarea.io.tables.comparison_columns import named_columns, vocabulary
from dimarea.io.tables.comparison_errors import correlated
from dimarea.io.tables.inputs import Inputs, PathLike, TableLike
from dimarea.io.tables.link_table import read_link
from dimarea.io.text.numbers import split_figure
from dimarea.io.text.units import PRESSURE, to_si
from dimarea.report.comparison import document
from dimarea.report.document import Document
from dimarea.report.joint import joint_section
from dimarea.uncertainty.montecarlo import Settings


@dataclass(frozen=True)
class LabResult:
    """A degree of equivalence, with U at k = 2. U and En are None where they are not defined."""

    lab: str
    included: bool
    d: float
    U: float | None
    En: float | None
    supported: bool | None = None
    inconclusive: bool = False


@dataclass(frozen=True)
class ArtefactResult:
    name: str
    reference: Quantity
    chi2: float | None
    p_value: float | None
    tau: float | None
    labs: tuple[LabResult, ...]
    loop: str | None = None
    pressure: float | None = None  # Pa


class ComparisonResult(Result):
    """`artefacts` holds the reference value and degrees of equivalence of each artefact, loop and pressure."""

    def __init__(
        self,
        name: str,
        inputs: Inputs,
        results: list[Equivalence],
        warnings: list[str],
        seed: int,
        joints: Sequence[Joint] = (),
        assumptions: Sequence[str] = (),
        bilateral: bool = False,
    ) -> None:
        by_warning: dict[str, list[Artefact]] = {}
        for result in results:
            for warning in result.warnings:
                by_warning.setdefault(warning, []).append(result.artefact)
        warnings += [w if len(some) == len(results) else f"{_places(some)}: {w}" for w, some in by_warning.items()]
        content = comparison_content(results, joints, assumptions, inputs.fingerprint(name), seed)
        describe = partial(_described, name, results, joints, assumptions, bilateral)
        super().__init__(name, inputs, content, describe=describe, warnings=tuple(dict.fromkeys(warnings)), seed=seed)

    @cached_property
    def artefacts(self) -> tuple[ArtefactResult, ...]:
        return tuple(
            ArtefactResult(
                name=entry["name"],
                reference=self.quantities[f"reference {entry['name']}"],
                chi2=entry["chi2"],
                p_value=entry["p_value"],
                tau=entry["tau"],
                labs=tuple(LabResult(*(lab[field.name] for field in fields(LabResult))) for lab in entry["labs"]),
                loop=entry["loop"],
                pressure=entry["pressure_Pa"],
            )
            for entry in plain(self._content.fields["artefacts"])
        )


def _places(artefacts: Sequence[Artefact]) -> str:
    """Each artefact once, with its pressures."""
    pressures: dict[str, dict[str, None]] = {}
    for each in artefacts:
        pressures.setdefault(each.name, {}).update({str(each.pressure): None} if each.pressure else {})
    return listing(f"{name} at {listing(at, 30)}" if at else name for name, at in pressures.items())


def _described(
    name: str, results: list[Equivalence], joints: Sequence[Joint], assumptions: Sequence[str], bilateral: bool
) -> Document:
    extra = [joint_section(joint, f"_{i}" if len(joints) > 1 else "") for i, joint in enumerate(joints, 1)]
    return document(name, results, bilateral=bilateral, assumptions=assumptions, extra=extra)


def _is_saved(source: object) -> bool:
    named = isinstance(source, str | os.PathLike) and os.fspath(source).lower().endswith((".json", ".xml"))
    return named or isinstance(source, Result | SavedResult)


def compare(
    source: TableLike | Sequence[PathLike | Result | SavedResult],
    *,
    reference: str | None = None,
    correlation: TableLike | None = None,
    common: str | None = None,
    monte_carlo: int | None = None,
    seed: int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str] | None = None,
    drift: str | None = None,
    instability: str | None = None,
    link: TableLike | None = None,
    exclude: str | Sequence[str] = (),
    at: str | Sequence[str] = (),
    bilateral: bool = False,
) -> ComparisonResult:
    """Reference values and degrees of equivalence, d = (I − X K) x, under the results' full covariance.

    `source` is a table of results, or a list of area results or their saved files. `reference` is a
    method's name or "lab:NAME": by default "weighted-mean", or "mean" without uncertainties. `common`
    is the part of every u that all share, such as "5 nm". `monte_carlo` and `seed` serve the median.
    `columns` gives the header for a role, as in {"value": "Fläche"}.

    `drift` may be "linear". `instability` is a standard uncertainty such as "1 ppm", or "pilot". `link` is a
    table of an earlier comparison's degrees of equivalence. `exclude` names laboratories to keep out of the
    reference value. `at` gives pressures, such as "50 MPa", at which to compare saved results as areas.

    >>> result = compare({"lab": ["A", "B"], "value (nm)": [10, 20], "u (nm)": [3, 4]})
    >>> round(result.artefacts[0].reference.value, 6)
    13.6
    """
    sources: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    exclude, at = ([each] if isinstance(each, str) else list(each) for each in (exclude, at))
    if drift not in (None, "linear"):
        raise InputError(f"--drift: '{drift}' is not known. Write linear.")
    inputs, warnings, joints = Inputs(), list[str](), list[Joint]()
    if sources and all(map(_is_saved, sources)):
        _refuse_table_flags(correlation is not None or common is not None, bool(columns))
        results = [open_result(inputs, each, f"result {i}") for i, each in enumerate(sources, 1)]
        name, origin = "saved results", listing((result.origin for result in results), 3)
        artefacts, joints, warnings = _from_saved(results, exclude, at)
        if joints and instability is not None:
            warnings.append("--instability acts on the areas alone. The test of A0 and λ together is made without it.")
    elif len(sources) == 1 and not str(sources[0]).lower().endswith(".toml"):
        if at:
            raise InputError("--at is for saved cross-floats. In a table, give each result's `pressure` in a column.")
        options = Options(sheet, decimal, unit=unit, columns=named_columns(columns))
        table = inputs.table(sources[0], vocabulary, options, "table")
        name, origin = Path(table.origin).stem, table.origin
        if drift:
            require_dates(table)
        artefacts = _excluding(read_results(table, common, reference), exclude)
        if correlation is not None:
            artefacts = correlated(artefacts, inputs, correlation)
    else:
        raise InputError("give one table of results, or saved .json results. To compare jobs, use `dimarea methods`.")
    method = reference or ("weighted-mean" if artefacts[0].results.terms else "mean")
    if method not in METHODS and not method.startswith("lab:"):
        raise InputError(f"--reference: '{method}' is not known. {suggest(method, (*METHODS, 'lab:NAME'))}")
    # A fixed seed by default, since every comparison shows the median and should print the same twice.
    seed = 0 if seed is None else seed
    links = [None] * len(artefacts) if link is None else read_link(inputs, link, artefacts)
    evaluated = _evaluate_each(artefacts, links, origin, method, bool(drift), instability, monte_carlo, seed)
    assumed = assumptions(artefacts, bool(inputs.results), correlation is not None)
    return ComparisonResult(name, inputs, evaluated, [*inputs.doubts(), *warnings], seed, joints, assumed, bilateral)


def _refuse_table_flags(correlations: bool, columns: bool) -> None:
    if correlations:
        raise InputError("saved results bring their own correlations, by `id`. Leave out --correlation and --common.")
    if columns:
        raise InputError("saved results have no columns to name. Leave out --columns.")


def _evaluate_each(
    artefacts: Sequence[Artefact],
    links: Sequence[Earlier | None],
    origin: str,
    method: str,
    drift: bool,
    instability: str | None,
    monte_carlo: int | None,
    seed: int,
) -> list[Equivalence]:
    pressures = len({artefact.pressure for artefact in artefacts})
    evaluated = []
    for artefact, earlier in zip(artefacts, links, strict=True):
        trials = min(400_000, 20_000_000 // len(artefact.labs)) if monte_carlo is None else monte_carlo
        unstable = _instability(instability, artefact.unit)
        choices = Choices(method, Settings(trials, seed), drift, unstable, earlier, min(pressures, 25))
        where = f"artefact '{title(artefact.name, '', artefact.pressure)}'" if len(artefacts) > 1 else ""
        with located(origin), located(where):
            evaluated += evaluate(artefact, choices)
    return evaluated


def _instability(text: str | None, unit: str) -> Given | str | None:
    if text is None:
        return None
    return "pilot" if str(text).strip().lower() == "pilot" else parse_instability(str(text), unit)


def _excluding(artefacts: list[Artefact], names: Sequence[str]) -> list[Artefact]:
    labs = {lab.casefold(): lab for artefact in artefacts for lab in artefact.labs}
    for name in names:
        if name.casefold() not in labs:
            raise InputError(f"--exclude: there is no laboratory '{name}'. {suggest(name, labs.values())}")
    out = {name.casefold() for name in names}
    return [replace(a, included=a.included & [lab.casefold() not in out for lab in a.labs]) for a in artefacts]


def _pressure(text: str) -> Pressure:
    number, unit = split_figure(str(text))
    with located("--at"):
        if number is None or not unit:
            raise InputError(f"'{text}' is not a pressure. Write it like \"50 MPa\".")
        return Pressure(number, unit, number * to_si(unit, PRESSURE)[0])


def _from_saved(
    results: Sequence[Saved], exclude: Sequence[str], at: Sequence[str]
) -> tuple[list[Artefact], list[Joint], list[str]]:
    groups, warnings = participants.from_saved(results)
    pressures = {pressure.pascals: pressure for pressure in map(_pressure, at)}.values()
    artefacts, joints = [], []
    for group, artefact in zip(groups, _excluding([group.artefact for group in groups], exclude), strict=True):
        warnings += participants.unlike_curves(group, bool(at))
        if (pairs := participants.pairs(group)) and artefact.included.sum() > 1:
            joints.append(together(artefact.name, artefact.labs, pairs, artefact.included))
            if not joints[-1].test.consistent:
                warnings.append(f"{artefact.name}: the results are not consistent in A0 and λ together.")
        areas = [participants.at_pressure(group._replace(artefact=artefact), pressure) for pressure in pressures]
        artefacts += [each for each, _ in areas] or [artefact]
        warnings += [warning for _, some in areas for warning in some]
    return artefacts, joints, warnings
