"""The tables that EURAMET cg-3 wants on the certificate of a pressure balance."""

import numpy as np

from dimarea.crossfloat.calibration import Calibration
from dimarea.crossfloat.cg3 import MethodA, TechnicalData
from dimarea.crossfloat.equation import Equation
from dimarea.crossfloat.estimators import WITH_TARE
from dimarea.crossfloat.fluids import describe
from dimarea.crossfloat.rig import PressureUnit, Rig
from dimarea.gases import ZERO_CELSIUS
from dimarea.report.balances import (
    EQUATIONS,
    budget_by_pressure,
    loads_columns,
    pressure_unit,
    procedure_columns,
    small_unit,
)
from dimarea.report.document import Section, table
from dimarea.report.folding import folded_pieces
from dimarea.report.rounding import interval, significant
from dimarea.uncertainty.models import nominal
from dimarea.uncertainty.uncertain import Uncertain


def technical_data(rig: Rig[Uncertain], data: TechnicalData, result: Calibration | None) -> Section:
    """Sections 6.2.1 and 6.3.1, with the other constants that the result holds true with."""

    def value(x: Uncertain | None, scale: float, unit: str, otherwise: str = "none") -> str:
        return interval(float(x) * scale, 2 * x.u[0] * scale, unit) if x and (float(x) or x.u[0]) else otherwise

    test, loading = rig.balance, rig.balance.loading
    rows = {
        "working fluid": describe(rig.fluid) + (", as a real gas" if rig.fluid.compressibility is not None else ""),
        "mode": "absolute" if rig.absolute else "gauge",
        "expansion, piston and cylinder together": value(test.expansion, 1, "1/K", "not stated"),
        "its source": data.expansion_source or "taken as given, not measured in this calibration",
        "pressure reference level": data.reference_level or "not stated",
    }
    if result and loading:
        rows |= {
            "volume for fluid buoyancy, V": value(loading.submerged_volume, 1e9, "mm³"),
            "surface tension, σ": value(rig.fluid.surface_tension, 1e3, "mN/m"),
            "circumference, C": value(loading.circumference, 1e3, "mm", "√(4π A0)"),
            "tare": value(result.fit.parameters[3], 1e3, "g"),
        }
    notes = [f"Uncertainties are at k = 2. The pressure follows from {EQUATIONS[0]}, with {EQUATIONS[1]}."]
    if result is None:
        notes = ["For a gravity g and a temperature t, multiply each pressure by (g/g₀) / (1 + α(t − t₀))."]
    return table("technical_data", "Technical data (cg-3)", {"item": list(rows), "value": list(rows.values())}, *notes)


def _difference(unit: PressureUnit) -> str:
    """The format of a difference, to about 0.01 Pa."""
    return f".{max(int(np.ceil(np.log10(unit.scale))), 0) + 2}f"


def method_b(result: Calibration) -> list[Section]:
    rig, points, tables = result.rig, result.points, result.method_b
    unit, scale = shown = pressure_unit(rig, result.problem.pressure)
    small, step = small_unit(shown)
    form = _difference(small_unit(shown))
    each: dict[str, object] = {"row": rig.rows, f"pressure ({unit})": (points.pressure / scale, "#.8g")}
    if rig.balance.loading:
        values = nominal(rig)
        each["load in air (kg)"] = (Equation(values).load(values.balance) + 0 * points.area, ".7f")
        each["temperature (°C)"] = (rig.balance.temperature.value - ZERO_CELSIUS, ".2f")
    each |= {
        "area (mm²)": (points.area * 1e6, "#.9g"),
        "residual (ppm)": (points.residuals / points.area * 1e6, "+.2f"),
        f"measured less reference ({small})": (points.differences / step, f"+{form}"),
        **procedure_columns(rig.procedure),
    }
    means = {
        f"pressure ({unit})": (tables.pressure / scale, "#.6g"),
        "n": np.bincount(tables.level),
        "mean area (mm²)": (tables.area.value * 1e6, "#.9g"),
        "U (mm²)": (2e6 * tables.area.u, significant),
        "U (ppm)": (2e6 * tables.area.u / tables.area.value, ".1f"),
        f"mean difference ({small})": (tables.mean_difference / step, f"+{form}"),
        f"its s ({small})": (tables.deviation / step, form),
    }
    if np.isfinite(tables.hysteresis).any():
        means[f"down less up ({small})"] = (tables.hysteresis / step, f"+{form}")
    note = "U is at k = 2. The difference is the pressure that the fitted area gives, minus the reference one."
    of_tare = "These loads and areas do not include the fitted tare. The residuals and the mean areas do include it."
    notes = [of_tare] if result.fit.estimator in WITH_TARE else []
    sections = [
        table("points", "The points (cg-3, Method B)", each, *notes, in_summary=False),
        table("method_b", "Effective area at each pressure (cg-3, Method B)", means, note),
        budget_by_pressure(
            "method_b_budget", "Budget of the area at each pressure", tables.pressure, tables.area, shown
        ),
    ]
    if "pieces" in (loads := loads_columns(rig.balance.loading)):
        loaded = table("test_loads", "What was on the test unit", {"row": rig.rows, **loads}, in_summary=False)
        sections.append(folded_pieces(loaded))
    return sections


def method_a(rig: Rig[Uncertain], tables: MethodA) -> list[Section]:
    unit, scale = shown = pressure_unit(rig, tables.indicated)
    (small, step), form = small_unit(shown), _difference(small_unit(shown))
    columns = {
        f"indicated ({unit})": (tables.indicated / scale, ".10g"),
        f"mean reference ({unit})": (tables.reference.value / scale, "#.8g"),
        f"its s ({small})": (tables.deviation / step, form),
        f"indicated less reference ({small})": ((tables.indicated - tables.reference.value) / step, f"+{form}"),
        f"U ({small})": (2 * tables.reference.u / step, significant),
    }
    note = (
        f"These pressures hold for a gravity of {tables.gravity:g} m/s², with the test unit at the reference "
        "temperature. U is at k = 2."
    )
    if rig.balance.loading and rig.balance.loading.trim:
        note += " The pressure that the test unit's trim masses add has been subtracted."
    return [
        table("method_a", "Generated pressure (cg-3, Method A)", columns, note),
        budget_by_pressure(
            "method_a_budget", "Budget of the generated pressure", tables.indicated, tables.reference, shown
        ),
    ]
