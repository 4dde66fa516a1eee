"""Rounding as the GUM asks: two significant digits in an uncertainty, and the value to the same place."""

import math

_PRETTY = {"mm^2": "mm²", "1/MPa": "/MPa", "1/MPa^2": "/MPa²", "1/K": "/K", "um": "µm", "um/s": "µm/s", "1": ""}


def decimals(u: float, digits: int = 2) -> int:
    """Decimal places that leave u with so many significant digits. 0.0996 becomes 0.10, not 0.100."""
    return digits - 1 - int(f"{abs(u):.{digits - 1}e}".split("e")[1])


def fixed(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:.{max(places, 0)}f}"


def significant(value: float, digits: int = 2) -> str:
    if not value or not math.isfinite(value):
        return f"{value:g}".replace("inf", "∞")
    return fixed(value, decimals(value, digits)) if 1e-8 < abs(value) < 1e9 else f"{value:.{digits - 1}e}"


def matching(value: float, u: float, digits: int = 10) -> str:
    """The value to the last place of u, or to so many digits if it has next to no uncertainty."""
    return fixed(value, decimals(u)) if u > 1e-11 * abs(value) else f"{value:.{digits}g}"


def unit_text(unit: str) -> str:
    return _PRETTY.get(unit, unit.replace("^2", "²"))


def interval(value: float, half_width: float, unit: str) -> str:
    """(value ± half-width) unit, with a power of ten taken out of very small numbers."""
    size = max(abs(value), half_width)
    power = 3 * math.floor(math.log10(size) / 3) if 0 < size < 1e-3 else 0
    power = -6 if power and unit in ("1/MPa", "1/K") else power
    value, half_width = value / 10.0**power, half_width / 10.0**power
    text = matching(value, half_width, 4 if unit in ("um", "um/s", "nm", "1/MPa") else 10)
    if half_width > 1e-11 * abs(value):
        text = f"({text} ± {significant(half_width)})"
    return f"{text}{f'e{power}' if power else ''} {unit_text(unit)}".strip()


def ppm(part: float, whole: float) -> str:
    return f"{significant(round(part / whole * 1e6, 6))} ppm"


def percentages(shares: list[float]) -> list[float]:
    """Shares to a tenth of a percent that still add up to 100, by largest remainder."""
    tenths = [math.floor(share * 1000) for share in shares]
    spare = round(sum(shares) * 1000) - sum(tenths)
    for i in sorted(range(len(shares)), key=lambda i: tenths[i] - shares[i] * 1000)[:spare]:
        tenths[i] += 1
    return [tenth / 10 for tenth in tenths]


def rounded_up(size: float) -> float:
    """To two significant digits."""
    places = decimals(size)
    return float(math.ceil(size * 10.0**places - 1e-6) / 10.0**places)
