"""Units. Spellings are tidied here; pint gets the unit alone and supplies the factor."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from dimarea.errors import InputError
from dimarea.gases import ZERO_CELSIUS


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its SI unit, and a customary unit for examples in messages."""

    name: str
    si: str
    example: str


LENGTH = Kind("length", "m", "mm")
AREA = Kind("area", "m^2", "mm^2")
VOLUME = Kind("volume", "m^3", "mm^3")
ANGLE = Kind("angle", "rad", "deg")
RATIO = Kind("ratio", "1", "%")
MASS = Kind("mass", "kg", "kg")
DENSITY = Kind("density", "kg/m^3", "kg/m^3")
PRESSURE = Kind("pressure", "Pa", "kPa")
TEMPERATURE = Kind("temperature", "K", "degC")
EXPANSION = Kind("expansion coefficient", "1/K", "/K")
DISTORTION = Kind("distortion coefficient", "1/Pa", "/MPa")
DISTORTION_2 = Kind("second-order distortion coefficient", "1/Pa^2", "/MPa^2")
GRAVITY = Kind("acceleration", "m/s^2", "m/s^2")
SPEED = Kind("speed", "m/s", "mm/min")
VISCOSITY = Kind("dynamic viscosity", "Pa s", "uPa s")
TENSION = Kind("surface tension", "N/m", "mN/m")
MOLAR_MASS = Kind("molar mass", "kg/mol", "g/mol")

# Units that a header may hold, in any letter case, under pint's names. Keeping to a list means that a
# symbol such as (l), (R) or (h) is never taken for litres, the gas constant or hours.
_SPELLINGS = {
    "meter": "m metre meter metres meters",
    "centimeter": "cm",
    "millimeter": "mm millimetre millimeter millimetres millimeters",
    "micrometer": "um micron microns micrometre micrometer micrometres micrometers",
    "nanometer": "nm nanometre nanometer nanometres nanometers",
    "inch": 'in inch inches "',
    "microinch": "uin uinch microinch microinches",
    "degree": "° deg degree degrees graden grados gradi degré degrés",
    "radian": "rad radian radians",
    "milliradian": "mrad",
    "percent": "% percent %rh",
    "ppm": "ppm",
    "ppb": "ppb",
    "kilogram": "kg",
    "gram": "g",
    "milligram": "mg",
    "microgram": "ug",
    "nanogram": "ng",
    "pascal": "pa",
    "hectopascal": "hpa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "bar": "bar",
    "millibar": "mbar",
    "psi": "psi",
    "torr": "torr",
    "kelvin": "kelvin",
    "degC": "°c degc celsius",
    "degF": "°f degf",
}
_KNOWN = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
# Those that nearly every job keeps to, in pint's notation. A test holds them equal to pint's own.
_EVERYDAY = """
nano- = 1e-9
micro- = 1e-6
milli- = 1e-3
centi- = 1e-2
hecto- = 1e2
kilo- = 1e3
mega- = 1e6
giga- = 1e9
meter = [length]
gram = [mass]
second = [time] = s
kelvin = [temperature]
mole = [substance] = mol
radian = []
degree = 3.141592653589793238 / 180 * radian
percent = 0.01
ppm = 1e-6
ppb = 1e-9
minute = 60 * second = min
newton = kilogram * meter / second ** 2 = N
pascal = newton / meter ** 2
bar = 1e5 * pascal
"""
_EVERYDAY_NAMES = {*_SPELLINGS, "millikelvin", "millipascal", "micropascal", "s", "min", "mol", "N"} - {
    "inch",
    "microinch",
    "psi",
    "torr",
    "degF",
}
_BY_CASE = {"K": "kelvin", "mK": "millikelvin", "mPa": "millipascal", "uPa": "micropascal", "Grad": "degree"}
_ZEROS = {"degC": ("kelvin", ZERO_CELSIUS), "degF": ("rankine", ZERO_CELSIUS - 32 / 1.8)}
_FACTOR = re.compile(r'\s*([*/·.]?)\s*(1(?=\s*/)|[A-Za-z°%"][A-Za-zé_]*)(?:(?:\^|\*\*)?([+-]?[0-9]))?')


def _factors(unit: str) -> list[tuple[str, int]] | None:
    """The unit as symbols with exponents, or None if it is no such product."""
    text = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).strip()
    text = re.sub("[μΜ]", "u", text).replace("−", "-")
    text = re.sub(r"(?i)(°|deg|%)(?:rees?)?[ _]+(?=(?:c|f|rh)\b)", r"\1", text)
    text = re.sub(r"/\s*\(([^()/]*)\)$", lambda below: "/" + "/".join(re.split(r"[\s*·]+", below[1].strip())), text)
    factors, position = [], 0
    while position < len(text) <= 60:
        match = _FACTOR.match(text, position)
        if not match:
            return None
        if match[2] != "1":
            factors.append((match[2], int(match[3] or 1) * (-1 if match[1] == "/" else 1)))
        position = match.end()
    return factors if factors or text == "" else None


def _name(symbol: str) -> str | None:
    return _BY_CASE.get(symbol) or _KNOWN.get(symbol.lower())


def is_unit(text: str) -> bool:
    """Whether text in a header is certainly a unit."""
    factors = _factors(text) or []
    return len(factors) > 0 and all(_name(symbol) for symbol, _ in factors)


@cache
def _registry(whole: bool) -> Any:
    """pint with the everyday units alone, or with all of its own, which takes a quarter of a second to load."""
    import pint

    if not whole:
        return pint.UnitRegistry(_EVERYDAY.splitlines())
    registry: Any = pint.UnitRegistry()
    if "ppb" not in registry:
        registry.define("ppb = 1e-9")
    return registry


@lru_cache(maxsize=256)
def _root(unit: str, temperature: bool = False) -> tuple[float, float, dict[str, float]]:
    """Factor to pint's root units, the zero point, and those units, which tell radians from ratios."""
    from pint.errors import PintError

    factors = [] if unit == "1" else _factors(unit)
    if factors is None:
        raise InputError(f"'{unit}' is not a unit. Write it like mm, mm^2, kg/m^3 or /K.")
    names = [_pint_name(symbol, temperature) for symbol, _ in factors]
    registry = _registry(whole=not _EVERYDAY_NAMES.issuperset(names))
    product, zero = registry.Unit(""), 0.0
    try:
        for name, (_, exponent) in zip(names, factors, strict=True):
            # Degrees are converted as differences, and their zero point is added apart.
            if name not in _ZEROS:
                name = {"degree_Celsius": "degC", "degree_Fahrenheit": "degF"}.get(registry.get_name(name), name)
            name, offset = _ZEROS.get(name, (name, 0.0))
            product *= registry.Unit(name) ** exponent
            zero = offset if len(factors) == exponent == 1 else 0.0
        scale, root = registry.get_root_units(product)
    except (PintError, ValueError, AttributeError, OverflowError):
        raise InputError(f"'{unit}' is not a known unit. Write it like mm, mm^2, kg/m^3 or /K.") from None
    return float(scale), zero, dict(registry.Quantity(1, root).unit_items())


def _pint_name(symbol: str, temperature: bool) -> str:
    if symbol.lower() in ("mil", "mils", "thou"):
        raise InputError(f"the unit '{symbol}' is ambiguous. Use inch, µin or mm.")
    if symbol in ("grad", "GRAD"):
        raise InputError(f"the unit '{symbol}' may be a degree or a 400th of a turn. Use deg or gradian.")
    if temperature and symbol.lower() in ("c", "k"):
        return "degC" if symbol.lower() == "c" else "kelvin"
    return _name(symbol) or symbol


def conversion(unit: str, kind: Kind) -> tuple[float, float] | None:
    """(scale, zero) such that SI = scale·value + zero, or None if the unit is of another kind."""
    scale, zero, root = _root(unit, kind in (TEMPERATURE, EXPANSION))
    target, _, wanted = _root(kind.si)
    # Fifteen digits undo the rounding in pint's chain of factors, so that 1 mm is exactly 1e-3 m.
    return (float(f"{scale / target:.15g}"), zero) if root == wanted else None


def to_si(unit: str, kind: Kind) -> tuple[float, float]:
    if not unit and kind is not RATIO:
        raise InputError(f"the unit is missing. Give a unit of {kind.name}, such as {kind.example}.")
    converted = conversion(unit, kind)
    if converted is None:
        raise InputError(f"'{unit}' is not a unit of {kind.name}. Use one such as {kind.example}.")
    return converted


def spelled(quantity: Any) -> str:
    """The unit of a pint quantity from any registry."""
    return format(quantity.units, "~C").replace("Δ", "")


def same_unit(a: str, b: str) -> bool:
    kind = Kind("", b, "") if b else RATIO
    return conversion(a, kind) == conversion(b, kind)
