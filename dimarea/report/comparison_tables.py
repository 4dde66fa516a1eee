"""The tables of one loop at one pressure."""

from collections.abc import Callable

import numpy as np

from dimarea.comparison.artefact import iso_date
from dimarea.comparison.equivalence import Equivalence, link_offset, normalised
from dimarea.comparison.reference import RANDOM_EFFECTS
from dimarea.errors import listing
from dimarea.report.common import chi2_text
from dimarea.report.comparison_findings import drift_of, instability_of
from dimarea.report.comparison_series import bracketed, rounded, unsupported
from dimarea.report.document import Section, table
from dimarea.report.rounding import significant, unit_text

SPREAD = (
    "The u from the spread ignores the stated uncertainties. It is s/√n for the mean, and 1.858 MAD/√(n − 1) for the "
    "median."
)
LEAST = (
    "The least u is the smallest standard uncertainty that this comparison would support. It is never below the claim."
)
LINKED = "A linking laboratory keeps its published d and U."


def _formats(result: Equivalence, scale: float = 1.0) -> tuple[Callable[[float], str], Callable[[float], str]]:
    reference = result.reference
    sizes = (np.append(result.artefact.results.u, 2 * reference.u_d) if reference.test else reference.d) * scale
    return rounded(sizes), rounded(sizes, "+")


def verdicts(result: Equivalence) -> list[str]:
    """Whether each claimed uncertainty is supported."""
    words = {True: "yes", False: "no", None: "-"}
    pairs = zip(result.supported, result.inconclusive, strict=True)
    return ["inconclusive" if untested else words[supported] for supported, untested in pairs]


def sections(result: Equivalence, suffix: str) -> list[Section]:
    return [
        _equivalence(result, suffix),
        *_claims(result, suffix),
        *_linked(result, suffix),
        _methods(result, suffix),
        *ties(result, suffix),
        *bilateral(result, suffix, in_summary=not result.loop),
        *_circulation(result, suffix),
    ]


def _equivalence(result: Equivalence, suffix: str) -> Section:
    artefact, reference = result.artefact, result.reference
    unit, (plain, signed) = bracketed(artefact.unit), _formats(result)
    columns: dict[str, object] = {"lab": list(artefact.labs), f"value{unit}": (artefact.results.value, plain)}
    if reference.test:
        columns[f"u{unit}"] = (result.claimed, plain)
    columns |= {"included": reference.included, f"d{unit}": (reference.d, signed)}
    if reference.test:
        columns |= {f"U(d){unit}": (2 * reference.u_d, plain), "En": (normalised(reference.d, reference.u_d), "+.2f")}
    if np.isfinite(result.per_million):
        plain, signed = _formats(result, result.per_million)
        columns["d (ppm)"] = (reference.d * result.per_million, signed)
        if reference.test:
            columns["U(d) (ppm)"] = (2 * reference.u_d * abs(result.per_million), plain)
    notes = []
    if reference.test:
        role = "is included in U" if reference.method in RANDOM_EFFECTS else "is DerSimonian–Laird's, and is not used"
        notes += [
            chi2_text(reference.test) + ".",
            f"The excess scatter τ = {significant(reference.tau, 3)} {unit_text(artefact.unit)} {role}.",
        ]
    if result.visits and len(result.visits.labs) > len(artefact.labs):
        notes.append("A laboratory with several results is shown with their mean.")
    return table(f"equivalence{suffix}", f"{result.name}: degrees of equivalence", columns, *notes)


def _claims(result: Equivalence, suffix: str) -> list[Section]:
    reference = result.reference
    if not reference.test:
        return []
    unit, (plain, signed) = bracketed(result.artefact.unit), _formats(result)
    columns: dict[str, object] = {
        "lab": list(result.artefact.labs),
        f"claimed u{unit}": (result.claimed, plain),
        f"d{unit}": (reference.d, signed),
    }
    if reference.knapp_hartung:
        columns[f"U(d) with τ{unit}"] = (2 * reference.u_d, plain)
    columns |= {
        f"U(d){' without τ' if reference.knapp_hartung else ''}{unit}": (2 * reference.u_d_without_tau, plain),
        "supported": verdicts(result),
        f"least u{unit}": (np.where(result.inconclusive, np.nan, result.least_u), plain),
    }
    title, doubtful = f"{result.name}: the claimed uncertainties", (unsupported(result) | result.inconclusive).any()
    return [table(f"claims{suffix}", title, columns, LEAST, in_summary=bool(doubtful or reference.knapp_hartung))]


def _linked(result: Equivalence, suffix: str) -> list[Section]:
    if (link := result.link) is None:
        return []
    unit, (plain, signed) = bracketed(result.artefact.unit), _formats(result)
    columns: dict[str, object] = {
        "lab": list(result.artefact.labs),
        "linking": [lab in link.labs for lab in result.artefact.labs],
        f"linked d{unit}": (link.d, signed),
        f"linked U{unit}": (2 * link.u_d, plain),
        "En": (normalised(link.d, link.u_d), "+.2f"),
    }
    if np.isfinite(scale := abs(result.per_million)):
        plain, signed = _formats(result, scale)
        columns |= {"linked d (ppm)": (link.d * scale, signed), "linked U (ppm)": (2 * link.u_d * scale, plain)}
    test = f"Between the linking laboratories, {chi2_text(link.test)}." if link.test.dof else ""
    return [table(f"linked{suffix}", f"{result.name}: against the earlier reference value", columns, LINKED, test)]


def _methods(result: Equivalence, suffix: str) -> Section:
    unit, (plain, signed), others = bracketed(result.artefact.unit), _formats(result), result.others.values()
    values = np.array([float(other.value) for other in others])
    columns: dict[str, object] = {"method": list(result.others), f"reference{unit}": (values, plain)}
    if result.reference.test:
        columns[f"u{unit}"] = ([other.value.u[0] for other in others], plain)
    columns[f"difference{unit}"] = (values - float(result.reference.value), signed)
    columns[f"u from the spread{unit}"] = ([other.u_spread for other in others], plain)
    return table(f"methods{suffix}", f"{result.name}: the reference value by each method", columns, SPREAD)


def ties(result: Equivalence, suffix: str, in_summary: bool = True) -> list[Section]:
    subsets, labs = result.reference.subsets, np.array(result.reference.subset_labs)
    if not subsets or len(subsets.chi2) < 2:
        return []
    columns = {
        "leaves out": [listing(labs[~members], 40) for members in subsets.members[:1000]],
        "χ²": (subsets.chi2[:1000], ".4f"),
    }
    title = f"{result.name}: consistent subsets that tie for size"
    return [table(f"ties{suffix}", title, columns, in_summary=in_summary)]


def bilateral(result: Equivalence, suffix: str, in_summary: bool) -> list[Section]:
    labs, tested = np.array(result.artefact.labs), result.reference.test
    unit, (plain, signed) = bracketed(result.artefact.unit), _formats(result)
    en, (i, j) = normalised(result.bilateral, result.u_bilateral), np.triu_indices(len(labs), 1)
    pairs: dict[str, object] = {"lab": labs[i], "less": labs[j], f"d{unit}": (result.bilateral[i, j], signed)}
    if tested:
        pairs |= {f"U(d){unit}": (2 * result.u_bilateral[i, j], plain), "En": (en[i, j], "+.2f")}
    title = f"{result.name}: bilateral degrees of equivalence"
    made = [table(f"bilateral{suffix}", title, pairs, in_summary=in_summary and len(labs) <= 3)]
    if tested and 3 < len(labs) <= 12:
        by_lab = {lab: (column, "+.2f") for lab, column in zip(result.artefact.labs, en.T, strict=True)}
        title = f"{result.name}: bilateral En, row less column"
        made.append(table(f"bilateral_en{suffix}", title, {" ": labs, **by_lab}, in_summary=in_summary))
    return made


def _circulation(result: Equivalence, suffix: str) -> list[Section]:
    unit, (plain, _), made = bracketed(result.artefact.unit), _formats(result), []
    figures = {"drift a year": drift_of(result), "instability": (np.nan, instability_of(result))}
    figures["offset of the link"] = link_offset(result)
    if known := {name: pair for name, pair in figures.items() if not np.isnan(pair[1])}:
        values, u = np.array(list(known.values())).T
        columns = {" ": list(known), f"value{unit}": (values, rounded(u, "+")), f"u{unit}": (u, rounded(u))}
        made.append(table(f"circulation{suffix}", f"{result.name}: what was allowed for", columns, in_summary=False))
    if visits := result.visits:
        reported: dict[str, object] = {
            "lab": list(visits.labs),
            "date": [iso_date(each) for each in visits.days],
            f"value{unit}": (visits.values, plain),
            f"u{unit}": (visits.u if result.reference.test else visits.u * np.nan, plain),
            "included": visits.included,
        }
        made.append(table(f"reported{suffix}", f"{result.name}: the results as reported", reported, in_summary=False))
    return made
