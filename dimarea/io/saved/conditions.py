"""What defined a calibration, written with its result and read back by the jobs that use it."""

from typing import Any

from dimarea.crossfloat.prior import CalibrationConditions, KnownArea
from dimarea.crossfloat.rig import Fluid, Rig
from dimarea.errors import InputError
from dimarea.io.saved.reader import Saved
from dimarea.uncertainty.uncertain import Uncertain, exact

# The quantities that an adjustment passes on with each unit's area.
_OF_CALIBRATION = (
    "tare",
    "surface tension",
    "circumference",
    "submerged volume",
    "fluid factor",
    "fluid density",
    "fluid expansion",
    "bulk modulus",
    "molar mass",
)
OF_UNIT = ("lambda", "lambda2", "expansion", *_OF_CALIBRATION)


def with_conditions(dimensional: Saved, crossfloat: Saved) -> Saved:
    """A dimensional result with the conditions of a cross-float that its area is adjusted with. It keeps its own λ."""
    if "calibration" not in crossfloat.document:
        return dimensional
    names = [name for name in ("expansion", *_OF_CALIBRATION) if name not in dimensional.quantities]
    taken = {name: crossfloat.quantities[name] for name in names if name in crossfloat.quantities}
    document = {**dimensional.document, "calibration": crossfloat.document["calibration"]}
    return Saved(dimensional.origin, document, {**dimensional.quantities, **taken})


def condition_quantities(rig: Rig[Uncertain]) -> dict[str, tuple[Uncertain, str]]:
    """Those that the job stated, in SI with the unit to save them in. They keep their errors, which cancel in use."""
    fluid, loading = rig.fluid, rig.balance.loading
    stated = {
        "surface tension": (fluid.surface_tension if float(fluid.surface_tension) else None, "N/m"),
        "circumference": (loading.circumference if loading else None, "mm"),
        "submerged volume": (loading.submerged_volume if loading else None, "mm^3"),
        "fluid factor": (fluid.factor if fluid.factor.terms or float(fluid.factor) != 1 else None, "1"),
        "fluid density": (fluid.density, "kg/m^3"),
        "fluid expansion": (fluid.expansion, "1/K"),
        "bulk modulus": (fluid.bulk_modulus, "Pa"),
        "molar mass": (fluid.molar_mass, "kg/mol"),
    }
    return {name: (x, unit) for name, (x, unit) in stated.items() if x is not None}


def condition_fields(rig: Rig[Uncertain], reference: KnownArea | None) -> dict[str, Any]:
    used = None
    if reference:
        kind = "operating" if reference.operating else "A0"
        used = {"name": reference.name or None, "area": kind, "value": float(reference.area) * 1e6}
    gas = rig.fluid.law in ("gas", None)
    return {
        "fluid": rig.fluid.name or None,
        "fluid_law": rig.fluid.law,
        "area": "operating" if rig.absolute and gas else "A0",
        "reference": used,
    }


def is_operating(result: Saved) -> bool:
    """Whether a cross-float's or an adjusted area is that of a gas in absolute mode."""
    conditions = result.document.get("calibration")
    if isinstance(conditions, dict):
        return conditions.get("area") == "operating"
    return result.document.get("area") == "operating" or result.document.get("mode") == "absolute"


def read_conditions(result: Saved, prefix: str) -> CalibrationConditions | None:
    """None for a dimensional area, and for a file of version 0.1.0. `prefix` goes before its budget lines."""
    conditions = result.document.get("calibration")
    if conditions is None:
        return None
    if not isinstance(conditions, dict) or conditions.get("fluid_law") not in (None, "gas", "sebacate", "given"):
        raise InputError(f"{result.origin}, key 'calibration': the saved result is damaged. Run its job again.")
    fluid = Fluid(
        name=str(conditions.get("fluid") or ""),
        law=conditions.get("fluid_law"),
        surface_tension=result.si("surface tension", prefix) or exact(0.0),
        factor=result.si("fluid factor", prefix) or exact(1.0),
        density=result.si("fluid density", prefix),
        expansion=result.si("fluid expansion", prefix),
        bulk_modulus=result.si("bulk modulus", prefix),
        molar_mass=result.si("molar mass", prefix),
    )
    return CalibrationConditions(
        result.origin, fluid, result.si("circumference", prefix), result.si("submerged volume", prefix)
    )
