"""Measured circles from QIF 3 results."""

import math
from collections import Counter
from xml.etree.ElementTree import Element

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.io.formats.circles import Circle, Export
from dimarea.io.text.units import LENGTH, conversion, is_unit

_METRES = {"m": 1.0, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "inch": 0.0254}
_UNIT = "FileUnits/PrimaryUnits/LinearUnit"
_Index = dict[str, Element]


def is_qif(root: Element) -> bool:
    return root.tag == "QIFDocument"


def read_qif(root: Element, origin: str) -> Export:
    if not (version := root.get("versionQIF", "3")).startswith("3"):
        raise InputError(f"{origin}: this is QIF {version[:10]}, which is not read. Export the results as QIF 3.")
    by_id = {element.attrib["id"]: element for element in root.iter() if "id" in element.attrib}
    unit = _unit(root, origin)
    circles, others = [], Counter[str]()
    for results in root.iterfind("Results/MeasurementResultsSet/MeasurementResults"):
        roundness: dict[str, list[Element]] = {}
        for each in results.iterfind("MeasuredCharacteristics/*/CircularityCharacteristicMeasurement"):
            if len(ids := each.findall("FeatureMeasurementIds/Id")) == 1:
                roundness.setdefault(_text(ids[0], "."), []).extend(each.findall("Value"))
        for feature in results.iterfind("MeasuredFeatures/*"):
            if feature.tag != "CircleFeatureMeasurement":
                others[f"feature(s) of type '{feature.tag.removesuffix('FeatureMeasurement')[:30]}'"] += 1
            elif _follow(feature, "FeatureItemId", by_id).find("DeterminationMode/Set") is not None:
                others["circle(s) that were set to nominal values, not measured"] += 1
            else:
                forms = roundness.get(feature.get("id", "")) or feature.findall("Form")
                circles.append(_circle(feature, forms, results, by_id, unit, _text(root, _UNIT + "/UnitName")))
    for points in root.iter("MeasuredPointSet"):
        kind = "surface points" if _text(points, "Compensated") in ("true", "1") else "probe centres"
        others[f"set(s) of {kind}, which are not read"] += 1
    return Export("QIF results file", tuple(circles), tuple(f"{n} {what}" for what, n in others.most_common(20)))


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _follow(element: Element, path: str, by_id: _Index) -> Element:
    """The element that an id refers to, or an empty one. With `xId`, the id is that of another file."""
    reference = element.find(path)
    found = None if reference is None or "xId" in reference.attrib else by_id.get(_text(reference, "."))
    return Element("") if found is None else found


def _floats(text: str) -> Array:
    """XML has one spelling of numbers. Any other gives none at all."""
    try:
        values = np.array(text.split(), dtype=float)
    except ValueError:
        return np.empty(0)
    return values if "_" not in text and np.all(np.abs(values) < 1e30) else np.empty(0)


def _cells(text: str, count: int) -> tuple[str, ...]:
    values = _floats(text)
    return tuple(repr(float(value)) for value in values) if len(values) == count else ("",) * count


def _unit(root: Element, origin: str) -> str:
    """The file's unit of length. Its name is free text, and its factor is to the metre."""
    name, factor = _text(root, _UNIT + "/UnitName"), _text(root, _UNIT + "/UnitConversion/Factor")
    named = conversion(name, LENGTH) if is_unit(name) else None
    if not factor and (named or not name):
        return name
    metres = float(_cells(factor, 1)[0] or "nan")
    unit = next((unit for unit, size in _METRES.items() if math.isclose(size, metres, rel_tol=1e-9)), None)
    if unit is None or (named and not math.isclose(named[0], metres, rel_tol=1e-9)):
        raise InputError(
            f"{origin}: its unit of length, '{name[:20]}' with the factor '{factor[:20]}', is unknown or contradicts "
            "itself. Export the results in mm."
        )
    return unit


def _circle(feature: Element, forms: list[Element], results: Element, by_id: _Index, unit: str, name: str) -> Circle:
    item = _follow(feature, "FeatureItemId", by_id)
    nominal = _follow(item, "FeatureNominalId", by_id)
    side = _text(_follow(nominal, "FeatureDefinitionId", by_id), "InternalExternal")
    fits = (
        _text(each, "SubstituteFeatureAlgorithm/SubstituteFeatureAlgorithmEnum") for each in (feature, item, nominal)
    )
    fit = next(filter(None, fits), "LEASTSQUARES")
    fault = ""
    if any(each.get("linearUnit", name) != name for each in (*feature, *forms)):
        fault = "it has a unit of its own, which is not the file's"
    elif _through_probe_centres(feature, by_id):
        fault = "its diameter is that of the probe's centres, without the correction for the probe's radius"
    sizes = _floats(" ".join(_text(each, ".") for each in forms))
    return Circle(
        int(feature.attrib["#line"]),
        _text(feature, "FeatureName") or _text(item, "FeatureName") or feature.get("id", ""),
        _cells(_text(feature, "Location"), 3),
        diameter=_cells(_text(feature, "Diameter"), 1)[0],
        roundness=(repr(float(sizes.max())) if len(sizes) else "") if forms else None,
        unit=unit,
        normal=_cells(_text(feature, "Normal"), 3),
        side=side if side in ("INTERNAL", "EXTERNAL") else "",
        run=results.get("id", ""),
        serial=_text(_follow(results, "ActualComponentIds/Id", by_id), "SerialNumber"),
        doubt=""
        if fit in ("LEASTSQUARES", "DEFAULT", "UNDEFINED")
        else f"the fit is {fit[:30]}, whose diameter differs from the mean by up to the roundness. Fit least squares.",
        fault=fault,
    )


def _through_probe_centres(feature: Element, by_id: _Index) -> bool:
    """Whether the circle passes through points that are a probe's radius off the surface."""
    point_set = _follow(feature, "PointList/WholePointSetId", by_id)
    if _text(point_set, "Compensated") not in ("false", "0"):
        return False
    points, probe = _floats(_text(point_set, "Points")), _floats(_text(point_set, "ProbeRadius"))
    centre, diameter = _floats(_text(feature, "Location")), _floats(_text(feature, "Diameter"))
    if not len(points) or len(points) % 3 or (len(centre), len(diameter), len(probe)) != (3, 1, 1):
        return False
    offsets, normal = points.reshape(-1, 3) - centre, _floats(_text(feature, "Normal"))
    if len(normal) == 3 and normal @ normal > 0:
        offsets = offsets - np.outer(offsets @ normal, normal) / (normal @ normal)
    return bool(abs(np.linalg.norm(offsets, axis=1).mean() - diameter[0] / 2) < 0.1 * probe[0])
