"""What a GTC archive cannot keep of a result, in words for the user."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dimarea.errors import listing
from dimarea.io.saved.comparison import intervals
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import effective_dof
from dimarea.uncertainty.sources import Source

_SLOW_ENSEMBLES = 5_000  # leaves, of which GTC visits every pair
_INCOMPLETE = re.compile("so u is incomplete|has an incomplete uncertainty|has no stated measurement uncertainty")


def warnings(
    quantities: Mapping[str, Stated], fields: Mapping[str, Any], own: Sequence[str], in_ensembles: int
) -> tuple[str, ...]:
    found = [*_incomplete(quantities, fields, own), *_knapp_hartung(quantities, fields), *_old(quantities, fields)]
    if in_ensembles > _SLOW_ENSEMBLES:
        found.append(
            f"The GTC archive has {in_ensembles} errors that share their degrees of freedom, and GTC visits every pair "
            "of them. Its results will be right, but each uncertainty may take it from seconds to hours."
        )
    return tuple(found)


def _incomplete(quantities: Mapping[str, Stated], fields: Mapping[str, Any], own: Sequence[str]) -> Iterator[str]:
    # Pressures, comparisons and adjustments say so only in a warning.
    if fields.get("complete") is False or any(_INCOMPLETE.search(warning) for warning in own):
        yield (
            "The uncertainty of this result is incomplete, and a GTC archive cannot say so. Whatever is calculated "
            "from it in GTC will have too small an uncertainty."
        )
    elif bare := [name for name, (x, _) in quantities.items() if name.startswith("reference ") and not x.u[0]]:
        yield f"There is no uncertainty for {listing(bare)}, so GTC will take the value as exact."


def _knapp_hartung(quantities: Mapping[str, Stated], fields: Mapping[str, Any]) -> Iterator[str]:
    for name, interval in intervals(fields).items():
        widened = f", and its factor of {interval.inflation:.3g} on U is lost" if interval.inflation > 1 else ""
        yield (
            f"GTC has no Knapp–Hartung interval. '{name}' keeps its {interval.dof} degrees of freedom in the archive, "
            f"but in any calculation GTC takes Welch–Satterthwaite's {effective_dof(quantities[name].x):.3g} "
            f"instead{widened}. Take its 95 % interval from dimarea."
        )


def _old(quantities: Mapping[str, Stated], fields: Mapping[str, Any]) -> Iterator[str]:
    """An error has one uid in GTC, and the earliest saved results lack the id from which a rerun takes it."""

    def is_old(source: Source) -> bool:
        if not source.id.startswith("#"):
            return bool(source.aliases)
        # A comparison's own errors have one id too. Those of its participants have their names in front.
        return not source.aliases and ("artefacts" not in fields or ": " in source.name)

    shares = {
        name: sum(float(term.variance()[0]) for term in x.terms if is_old(term.source)) / x.u[0] ** 2
        for name, (x, _) in quantities.items()
        if x.u[0]
    }
    if any(shares.values()):
        name = max(shares, key=lambda each: shares[each])
        yield (
            f"{100 * shares[name]:.3g} % of the variance of '{name}' comes from errors without an `id` that an early "
            "version of dimarea saved. In GTC they stay shared with results that used that saved file, but count as "
            "independent of a new run of its job. Do not mix the two in GTC, or run the old job again and use that."
        )
