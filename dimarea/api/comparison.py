"""Comparisons of laboratories."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from dimarea.api.quantity import Quantity
from dimarea.api.result import Result, SavedResult
from dimarea.comparison.equivalence import Choices, Equivalence, evaluate
from dimarea.comparison.reference import METHODS
from dimarea.errors import InputError, listing, located, suggest
from dimarea.io.formats.options import Options
from dimarea.io.saved import participants
from dimarea.io.saved.comparison import comparison_content
from dimarea.io.saved.reader import open_result
from dimarea.io.saved.writer import plain
from dimarea.io.tables import comparison
from dimarea.io.tables.comparison_columns import named_columns
from dimarea.io.tables.inputs import Inputs, PathLike, TableLike
from dimarea.report.comparison import document
from dimarea.uncertainty.montecarlo import Settings


@dataclass(frozen=True)
class LabResult:
    """A degree of equivalence, with U at k = 2. U and En are None where they are not defined."""

    lab: str
    included: bool
    d: float
    U: float | None
    En: float | None


@dataclass(frozen=True)
class ArtefactResult:
    name: str
    reference: Quantity
    chi2: float | None
    p_value: float | None
    tau: float | None
    labs: tuple[LabResult, ...]


class ComparisonResult(Result):
    """`artefacts` holds each artefact's reference value and degrees of equivalence."""

    def __init__(self, name: str, inputs: Inputs, results: list[Equivalence], warnings: list[str], seed: int) -> None:
        by_warning: dict[str, list[str]] = {}
        for result in results:
            for warning in result.warnings:
                by_warning.setdefault(warning, []).append(result.artefact.name)
        warnings += [w if len(names) == len(results) else f"{listing(names)}: {w}" for w, names in by_warning.items()]
        content = comparison_content(results, inputs.fingerprint(name), seed)
        describe = partial(document, name, results)
        super().__init__(name, inputs, content, describe=describe, warnings=tuple(warnings), seed=seed)
        self.artefacts = tuple(
            ArtefactResult(
                name=entry["name"],
                reference=reference,
                chi2=entry["chi2"],
                p_value=entry["p_value"],
                tau=entry["tau"],
                labs=tuple(
                    LabResult(lab["lab"], lab["included"], lab["d"], lab["U"], lab["En"]) for lab in entry["labs"]
                ),
            )
            for entry, reference in zip(plain(content.fields["artefacts"]), self.quantities.values(), strict=True)
        )


def _is_saved(source: object) -> bool:
    named = isinstance(source, str | os.PathLike) and os.fspath(source).lower().endswith(".json")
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
) -> ComparisonResult:
    """Reference values and degrees of equivalence, d = (I − 1wᵀ)x, under the results' full covariance.

    `source` is a table of results, or a list of area results or their saved files. `reference` is a
    method's name or "lab:NAME": by default "weighted-mean", or "mean" without uncertainties. `common`
    is the part of every u that all share, such as "5 nm". `monte_carlo` and `seed` serve the median.
    `columns` gives the header for a role, as in {"value": "Fläche"}.

    >>> result = compare({"lab": ["A", "B"], "value (nm)": [10, 20], "u (nm)": [3, 4]})
    >>> round(result.artefacts[0].reference.value, 6)
    13.6
    """
    sources: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    inputs, warnings = Inputs(), list[str]()
    if sources and all(map(_is_saved, sources)):
        if correlation is not None or common is not None:
            raise InputError(
                "saved results bring their own correlations, by `id`. Leave out --correlation and --common."
            )
        if columns:
            raise InputError("saved results have no columns to name. Leave out --columns.")
        results = [open_result(inputs, each, f"result {i}") for i, each in enumerate(sources, 1)]
        name, origin = "saved results", listing((result.origin for result in results), 3)
        artefacts, warnings = participants.from_saved(results)
    elif len(sources) == 1 and not str(sources[0]).lower().endswith(".toml"):
        options = Options(sheet, decimal, unit=unit, columns=named_columns(columns))
        table = inputs.table(sources[0], comparison.vocabulary, options, "table")
        name, origin = Path(table.origin).stem, table.origin
        artefacts = comparison.read_results(table, common, reference)
        if correlation is not None:
            artefacts = comparison.correlated(artefacts, inputs, correlation)
    else:
        raise InputError("give one table of results, or saved .json results. To compare jobs, use `dimarea methods`.")
    method = reference or ("weighted-mean" if artefacts[0].results.terms else "mean")
    if method not in METHODS and not method.startswith("lab:"):
        raise InputError(f"--reference: '{method}' is not known. {suggest(method, (*METHODS, 'lab:NAME'))}")
    # A fixed seed by default, since every comparison shows the median and should print the same twice.
    seed = 0 if seed is None else seed
    evaluated = []
    for artefact in artefacts:
        trials = min(400_000, 20_000_000 // len(artefact.labs)) if monte_carlo is None else monte_carlo
        with located(origin), located(f"artefact '{artefact.name}'" if len(artefacts) > 1 else ""):
            evaluated += evaluate(artefact, Choices(method, Settings(trials, seed)))
    return ComparisonResult(name, inputs, evaluated, [*inputs.doubts(), *warnings], seed)
