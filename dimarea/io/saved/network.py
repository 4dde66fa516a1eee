"""What an adjustment saves."""

from collections.abc import Mapping

from dimarea.crossfloat.network import Network
from dimarea.errors import InputError, suggest
from dimarea.io.saved.conditions import OF_UNIT
from dimarea.io.saved.fields import chi2_fields, temperature_fields
from dimarea.io.saved.reader import Saved, decode
from dimarea.io.saved.writer import Content, Labels, StatedRows, encode, finished

_PASSED_ON = ("calibration", "pressure_range_Pa", "complete", "distortion")


def network_content(
    result: Network, temperature: float, operating: bool, origins: Mapping[str, Saved], labels: Labels
) -> Content:
    """`origins` has for a unit the saved result that knows its other constants. They travel on with its area."""
    observations, areas = result.observations, finished(result.areas, "mm^2", labels.fingerprints)
    units = []
    for name, value, u in zip(result.units, areas.x.value, areas.x.u, strict=True):
        unit = {"name": name, "A0": {"value": value, "u": u, "unit": areas.unit}}
        if origin := origins.get(name):
            unit |= {key: origin.document[key] for key in _PASSED_ON if key in origin.document}
            unit["constants"] = encode({key: origin.quantities[key] for key in OF_UNIT if key in origin.quantities})
        units.append(unit)
    fields = {
        "reference_temperature": temperature_fields(temperature),
        "area": "operating" if operating else "A0",
        "units": units,
        **chi2_fields(result.test),
        "residuals": [
            {"name": each.label, "d_ppm": d * 1e6, "U_ppm": u * 2e6, "En": en}
            for each, d, u, en in zip(
                observations, result.residuals.value, result.residuals.u, result.normalised, strict=True
            )
        ],
    }
    return Content("adjust", StatedRows([f"A0 {name}" for name in result.units], areas), fields)


def unit_of(result: Saved, name: str | None) -> Saved:
    """One unit of a saved adjustment, as a result by itself."""
    names = [key.removeprefix("A0 ") for key in result.quantities if key.startswith("A0 ")]
    if name not in names:
        cause = f"has no unit '{name}'" if name else "holds several units, so `unit` must say which"
        raise InputError(f"{result.origin} {cause}. {suggest(name or '', names)}")
    entry = next(
        (each for each in result.document.get("units", ()) if isinstance(each, dict) and each.get("name") == name), {}
    )
    document = {**result.document, **{key: entry[key] for key in _PASSED_ON if key in entry}, "name": name}
    constants = decode(entry["constants"], result.origin) if "constants" in entry else {}
    return Saved(result.origin, document, {"A0": result.quantities[f"A0 {name}"], **constants})
