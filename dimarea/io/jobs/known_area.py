"""A unit's area as a job gives it: from a saved result, or from the figures on a certificate."""

import math
from dataclasses import replace

import numpy as np

from dimarea.crossfloat.prior import KnownArea
from dimarea.gases import VACUUM, ZERO_CELSIUS
from dimarea.io.jobs.section import Section
from dimarea.io.saved.conditions import is_operating, read_conditions
from dimarea.io.saved.distortion import for_operating_area, read_course, without_gas
from dimarea.io.saved.network import unit_of
from dimarea.io.saved.reader import Saved, open_result
from dimarea.uncertainty.least_squares import SIGNIFICANCE
from dimarea.uncertainty.models import linearise
from dimarea.uncertainty.uncertain import Term, Uncertain

_ASSUMPTIONS = ("Lamé's assumptions", "the elastic model's assumptions")  # the budget lines of `factor`


def read_saved(section: Section, key: str, kinds: tuple[str, ...] = ("area", "crossfloat", "adjust")) -> Saved:
    with section.at(key):
        result = open_result(section.inputs, section.content[key], section.key(key))
    if result.kind == "adjust" and result.kind in kinds:
        with section.at("unit"):
            return unit_of(result, section.text("unit") or None)
    section.refuse({"unit"}, f"{result.origin} is no adjustment")
    if result.kind not in kinds or "A0" not in result.quantities:
        wanted = " or ".join(f"`dimarea {kind} --save`" for kind in kinds)
        what = f"a saved {result.kind} result{' without an area' if result.kind in kinds else ''}"
        section.fail(key, f"{result.origin} is {what}, which is the wrong kind. Give one from {wanted}.")
    return result


def from_saved(
    section: Section, key: str, label: str, absolute_gas: bool, warnings: list[str]
) -> tuple[KnownArea, float]:
    """What a saved result knows, and its reference temperature. `label` goes before its budget lines."""
    result, use = read_saved(section, key), section.choice("use")
    operation = result.document.get("operation") or {}
    evacuated = operation.get("flow", "liquid") != "liquid" and operation.get("outlet_pressure_Pa", math.inf) <= VACUUM
    if use == "auto":
        use = "operating" if absolute_gas and evacuated else "A0"
        if absolute_gas and not evacuated and result.kind == "area":
            warnings.append(
                f"{result.origin} has no operating area for a gas in absolute mode, so its A0 is used. The two can "
                "differ by a few ppm: add [operation] to its job."
            )
    if use == "operating":
        result = for_operating_area(result)
    elif use == "A0" and "lambda" not in section:
        warnings += without_gas(result)
    name = {"A0": "A0", "operating": "operating_area", "posterior": "posterior A0"}[use]
    prefix, own = f"{label}: ", "posterior " if use == "posterior" else ""
    area = result.si(name, prefix)
    if area is None:
        section.fail("use", f"{result.origin} holds no {name.replace('_', ' ')}. Remove this key, or save one.")
    if result.document.get("complete") is False:
        warnings.append(f"{result.origin} has an incomplete uncertainty, and so has everything that follows from it.")
    warnings += _in_conflict(result, use)
    calibration = read_conditions(result, prefix)
    if calibration is None and "tare" in section.group.by_name and key == "area":
        warnings += _not_saved(section, result)
    distortion = result.si(own + "lambda", prefix)
    calculated = result.kind == "area" or (result.kind == "adjust" and "pressure_range_Pa" not in result.document)
    allowed_for = distortion is not None and any(t.source.name.endswith(_ASSUMPTIONS) for t in distortion.terms)
    span = result.document.get("pressure_range_Pa")
    what = {"A0": "A0", "operating": "operating area", "posterior": "posterior A0"}[use]
    known = KnownArea(
        area=area,
        distortion=distortion,
        distortion_2=result.si(own + "lambda2", prefix),
        expansion=result.si("expansion", prefix),
        tare=result.si(own + "tare", prefix),
        pressure_range=(float(span[0]), float(span[1])) if span else None,
        note=f"The {label} is the {what} of '{result.document['name']}' in {result.origin}.",
        name=result.document["name"],
        operating=use == "operating" or is_operating(result),
        model_is_exact=calculated and not allowed_for,
        calibration=calibration,
        course=read_course(result),
    )
    return known, result.reference_temperature


def _in_conflict(result: Saved, use: str) -> list[str]:
    """An area that combines values which disagree has too small a u, and whoever uses it must hear of that too."""
    if result.kind != "adjust" and use != "posterior":
        return []
    check = result.document if result.kind == "adjust" else result.document.get("prior_check")
    p_value, normalised = (check.get(key) if isinstance(check, dict) else None for key in ("p_value", "En"))
    if (isinstance(p_value, float) and p_value < SIGNIFICANCE) or (
        isinstance(normalised, float) and abs(normalised) > 1
    ):
        return [
            f"The area from {result.origin} combines values that are not consistent, so its uncertainty may be too "
            "small. Find the cause before you use it."
        ]
    return []


def _not_saved(section: Section, result: Saved) -> list[str]:
    """What a cross-float of version 0.1.0 shows that it had, but did not save."""
    lost = {
        "submerged_volume": result.document.get("submerged_volume"),
        "tare": result.document.get("estimator") == "delta-p",
    }
    return [
        f"{result.origin} was calibrated with a {key.replace('_', ' ')} that it did not save, and this job lacks it. "
        "Run that cross-float again."
        for key, had in lost.items()
        if had and key not in section
    ]


def read_expansion(section: Section, side: str, saved: Uncertain | None = None) -> Uncertain | None:
    return section.optional("expansion", f"{side} expansion") or saved


def read_distortion(section: Section, side: str) -> tuple[Uncertain | None, Uncertain | None]:
    return section.optional("lambda", f"{side} λ"), section.optional("lambda2", f"{side} λ₂")


def converted(section: Section, key: str, known: KnownArea, own: float, wanted: float) -> KnownArea:
    """The area restated for the job's reference temperature."""
    if math.isclose(own, wanted, abs_tol=1e-6):
        return known
    change = f"from {own - ZERO_CELSIUS:g} °C to the job's reference temperature of {wanted - ZERO_CELSIUS:g} °C"
    if known.expansion is None:
        section.fail(key, f"this area must be converted {change}. Give the unit's `expansion`.")
    area = linearise(lambda x: x[0] * (1 + x[1] * (wanted - own)), (known.area, known.expansion))
    return replace(known, area=area, note=f"{known.note} It was converted {change}.".strip())


def read_known(section: Section, side: str, absolute_gas: bool, temperature: float, warnings: list[str]) -> KnownArea:
    """A balance's `area` or `A0`, with any keys that override what a saved result holds."""
    if ("area" in section) == ("A0" in section):
        section.fail("A0", 'give exactly one of A0 = "… mm^2" and area = "result.json".')
    key = "area" if "area" in section else "A0"
    for other in ("use", "unit") if key == "A0" else ("reference_temperature", "A0_lambda_correlation"):
        if other in section:
            section.fail(other, f"this key does not go with `{key}`. Remove it.")
    if key == "area":
        known, own = from_saved(section, key, f"{side} area".strip(), absolute_gas, warnings)
    else:
        known = KnownArea(section.uncertain(key, f"{side} A0"))
        own = section.value("reference_temperature") if "reference_temperature" in section else temperature
    first, second = read_distortion(section, side)
    if "A0_lambda_correlation" in section:
        first = _correlated(section, known.area, first)
    known = replace(
        known,
        distortion=known.distortion if first is None else first,
        distortion_2=second or (known.distortion_2 if first is None else None),  # a saved λ₂ goes with its own λ
        expansion=read_expansion(section, side, known.expansion),
        model_is_exact=known.model_is_exact and first is None,
        course=known.course if first is None else None,
    )
    if known.tare and "tare" not in section:
        known = replace(known, note=f"{known.note} Its tare of {float(known.tare) * 1e3:.6g} g is added to every load.")
    return converted(section, key, known, own, temperature)


def _correlated(section: Section, area: Uncertain, distortion: Uncertain | None) -> Uncertain:
    """λ with the stated share of its uncertainty moved onto A0's error."""
    rho = section.value("A0_lambda_correlation")
    if distortion is None or not (distortion.terms and area.terms):
        section.fail(
            "A0_lambda_correlation", "this needs uncertainties of both A0 and lambda. State them, or remove it."
        )
    shared = Term(area.terms[0].source, np.array([[rho * distortion.u[0]]]))
    return Uncertain(distortion.value, distortion.scaled(math.sqrt(1 - rho**2)).terms).plus(shared)
