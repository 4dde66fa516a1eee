"""What a user must be told when saved results meet: errors that count as shared but may not be, and the reverse."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from dimarea.dimensional.measured.identity import named_by_part
from dimarea.dimensional.measured.parts import PARTS
from dimarea.errors import listing
from dimarea.io.saved.reader import Saved
from dimarea.uncertainty.sources import Source


def meeting_warnings(results: Sequence[Saved]) -> list[str]:
    """Each kind of doubt once, for the first pair of areas that raises it."""
    warnings: dict[str, str] = {}
    for first, second in combinations([result for result in results if result.kind == "area"], 2):
        both, same = f"{first.origin} and {second.origin}", _same_parts(first, second)
        if same and (apart := _unnamed(first, second)) and (apart := apart + _unnamed(second, first)):
            warnings.setdefault(
                "no id",
                f"{both} come from the same measurements, but their components without an `id` "
                f"({listing(dict.fromkeys(apart))}) count as independent. u of their difference is then too large, "
                "and that of their mean too small. Give each component the same `id` in both jobs.",
            )
        for old, new in ((first, second), (second, first)):
            if same and "measurements" in new.document and "measurements" not in old.document and _outdated(old, new):
                warnings.setdefault(
                    "outdated",
                    f"{both} come from the same measurements, but {old.origin} is from a version that modelled their "
                    "errors otherwise, so those count as independent. Use only the newer result.",
                )
        for source in _joined(first, second):
            if named_by_part(source) and source.name.split()[0] not in same:
                warnings.setdefault(
                    source.id,
                    f"{both} share '{source.name}' through the part's `id`, though their tables differ. u of their "
                    "difference is then too small. Run both jobs again with this version.",
                )
            elif source.part in set(PARTS) - same and not source.length and not source.id.startswith("#"):
                warnings.setdefault(
                    source.id,
                    f"{both} seem to come from different measurements, but the random component '{source.name}' has "
                    "the id "
                    f"'{source.id}' in both, so it cancels at equal heights. If it is new in each measurement, u of "
                    "their difference is too small: remove that `id`.",
                )
    return list(warnings.values())


def _sources(result: Saved) -> list[Source]:
    return [term.source for term in result.quantities["A0"].x.terms]


def _same_parts(first: Saved, second: Saved) -> set[str]:
    """The parts of which both hold the same measurements. An older file tells that only by its tables' bytes."""
    own, other = (result.document.get("measurements") for result in (first, second))
    if isinstance(own, dict) and isinstance(other, dict):
        return {part for part in PARTS if own.get(part) == other.get(part)}
    return set(PARTS) if _tables(first) == _tables(second) else set()


def _tables(result: Saved) -> set[str]:
    names = {table["input"] for table in result.document["tables"]}
    return {each["sha256"] for each in result.document["inputs"] if each["name"] in names}


def _unnamed(result: Saved, other: Saved) -> list[str]:
    """The components without an id that the other result does not share."""
    known = {each for source in _sources(other) for each in source.ids}
    return [
        s.name for s in _sources(result) if s.id.startswith("#") and "/component[" in s.id and known.isdisjoint(s.ids)
    ]


def _outdated(old: Saved, new: Saved) -> bool:
    """Whether a tenth of the old u² is from errors that the new result has too, but in another form."""
    area, ids = old.quantities["A0"].x, {each for source in _sources(new) for each in source.ids}
    joined = _joined(old, new)
    lost = [term for term in area.terms if term.source.id in ids and term.source not in joined]
    return bool(sum(term.variance()[0] for term in lost) > 0.1 * area.u[0] ** 2)


def _joined(first: Saved, second: Saved) -> list[Source]:
    """The errors that both have under one id, at a good part of their heights."""
    others = {source.key: source for source in _sources(second)}

    def overlap(a: Source, b: Source) -> bool:
        return a.positions is None or b.positions is None or bool(np.isin(a.positions, b.positions).mean() > 0.3)

    return [source for source in _sources(first) if source.key in others and overlap(source, others[source.key])]
