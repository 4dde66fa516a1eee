"""Statements and tables that several kinds of result share."""

import math
from collections.abc import Iterable, Mapping, Sequence

from dimarea._version import __version__
from dimarea.errors import listing
from dimarea.gases import ZERO_CELSIUS
from dimarea.io.tables.reading import Reading
from dimarea.report.document import Section, table
from dimarea.report.folding import folded_budget
from dimarea.report.rounding import decimals, fixed, interval, matching, percentages, ppm, significant, unit_text
from dimarea.uncertainty.budget import Coverage, budget, effective_dof
from dimarea.uncertainty.least_squares import Consistency
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo


def expanded(x: Uncertain, coverage: Coverage) -> tuple[float, float]:
    """k and U."""
    k = coverage.factor(effective_dof(x))
    return k, k * float(x.u[0])


def dof_text(dof: float) -> str:
    return "∞" if math.isinf(dof) else "> 1000" if dof > 1000 else f"{dof:.3g}" if dof < 10 else f"{dof:.0f}"


def stated(symbol: str, x: Uncertain, unit: str, coverage: Coverage, suffix: str = "") -> str:
    """A quantity, already in `unit`, with its expanded uncertainty."""
    k, half_width = expanded(x, coverage)
    level = f", for {coverage.probability * 100:g} %" if coverage.probability else ""
    dof = effective_dof(x)
    if (covers := coverage.covers(dof)) < coverage.covers() - 0.01:
        level = f", which covers {covers * 100:.0f} % at {dof_text(dof)} degrees of freedom"
    factor = f" (k = {k:.3g}{level})" if half_width else ""
    return f"{symbol} = {interval(float(x), half_width, unit)}{suffix}{factor}"


def area_statement(symbol: str, area: Uncertain, coverage: Coverage, suffix: str = "") -> list[str]:
    """Two lines for an area in m²."""
    x = area.scaled(1e6)
    u, half_width = float(x.u[0]), expanded(x, coverage)[1]
    return [
        stated(symbol, x, "mm^2", coverage, suffix),
        f"{matching(float(x), u)} mm², u = {significant(u)} mm² ({ppm(u, float(x))}), "
        f"U = {ppm(half_width, float(x))}, effective degrees of freedom {dof_text(effective_dof(x))}",
    ]


def at_temperature(kelvin: float) -> str:
    return f" at {round(kelvin - ZERO_CELSIUS, 6):g} °C"


def budget_section(
    key: str, title: str, x: Uncertain, unit: str, in_summary: bool = True, relative: bool = True
) -> Section:
    """The budget of x, which is already in `unit`."""
    if unit == "1/MPa":
        x, unit = x.scaled(1e6), "1e-6/MPa"
    lines, u, value = budget(x), float(x.u[0]), float(x)
    sizes = [*(line.contribution for line in lines), u]
    form = (
        (lambda size: fixed(size, max(decimals(u, 3), 0))) if u > 1e-7 else ".2e" if u > 1e-11 * abs(value) else ".0f"
    )
    columns: dict[str, object] = {
        "component": [*(line.name for line in lines), "combined"],
        f"u ({unit_text(unit)})": (sizes, form),
    }
    if unit in ("mm^2", "Pa") and value and relative:
        columns["u (ppm)"] = ([size / abs(value) * 1e6 for size in sizes], ".3f")
    shares = percentages([line.share for line in lines])
    columns["share (%)"] = ([*shares, round(sum(shares), 1)], ".1f")
    columns["dof"] = ([*(line.dof for line in lines), effective_dof(x)], dof_text)
    return folded_budget(table(key, title, columns, in_summary=in_summary), [line.share for line in lines])


def monte_carlo_section(key: str, title: str, result: MonteCarlo, x: Uncertain, unit: str) -> Section:
    """Monte Carlo beside first order. Both are already in `unit`."""
    u = result.u or float(x.u[0])
    form = (lambda size: fixed(size, decimals(u, 3))) if u > 1e-7 else ".6e"
    level, unit = f"{result.probability * 100:g} %", unit_text(unit)
    intervals = (result.first_order, result.interval, result.shortest)
    failed = f", and {result.failed:,} of them gave no result" if result.failed else ""
    shift = ""
    if unit in ("mm²", "Pa"):
        shift = f" Their mean is {ppm(result.mean - float(x), float(x))} from the first-order value."
    return table(
        key,
        title,
        {
            "method": ["first order", "Monte Carlo, symmetric", "Monte Carlo, shortest"],
            f"value ({unit})": ([float(x), result.mean, result.mean], form),
            f"u ({unit})": ([float(x.u[0]), result.u, result.u], form),
            f"{level} from": ([low for low, _ in intervals], form),
            "to": ([high for _, high in intervals], form),
        },
        f"{result.trials:,} trials were run with seed {result.seed}{failed}.{shift}",
        result.verdict
        if not result.digits
        else f"The stated interval holds {result.stated_covers * 100:.1f} % of the trials. {result.verdict}",
    )


def degrees_of_freedom(dof: float) -> str:
    return f"{dof:g} degree{'' if dof == 1 else 's'} of freedom"


def chi2_text(test: Consistency) -> str:
    if math.isinf(test.chi2):
        return "χ² has no finite value: the data differ where their stated errors allow no difference"
    if not test.dof:
        return "χ² cannot be tested: no degree of freedom is left"
    verdict = "consistent" if test.consistent else "not consistent"
    return (
        f"χ² = {test.chi2:.4g} on {degrees_of_freedom(test.dof)}, p = {test.p_value:.2g}, "
        f"Birge ratio {test.birge_ratio:.3g}: {verdict} at the 5 % level"
    )


def _column_read(label: str, role: str, unit: str) -> str:
    """The header alone, if it says just what the column was read as."""
    if label.casefold() == role.casefold() + (f" ({unit})".casefold() if unit else "") and unit in label:
        return label
    return f"'{label}' as {role}{f' in {unit}' if unit else ''}"


def _reading(readings: Sequence[Reading]) -> Section:
    used = [[_column_read(each.labels[i], *how) for i, how in sorted(each.used.items())] for each in readings]
    columns = {
        "input": [each.origin for each in readings],
        "format": [each.form for each in readings],
        "rows used": [each.rows for each in readings],
        "columns used": [listing(names, 14) for names in used],
        "left out": ["; ".join(each.left_out) for each in readings],
    }
    return table("reading", "How the inputs were read", columns)


def provenance(readings: Iterable[Reading], hashes: Mapping[str, str], seed: int | None) -> list[Section]:
    read = [reading for reading in readings if reading.used]
    drawn = "No random numbers were used." if seed is None else f"The random numbers have the seed {seed}."
    version = f"This result was calculated by dimarea {__version__}. {drawn}"
    files = table(
        "inputs",
        "Inputs and version",
        {"input": list(hashes), "SHA-256": list(hashes.values())},
        version,
        in_summary=False,
    )
    return [_reading(read), files] if read else [files]
