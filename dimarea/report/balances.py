"""Texts and tables that cross-floats and pressures share."""

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.formula import Formula
from dimarea.crossfloat.rig import Loading, PressureUnit, Procedure, Rig
from dimarea.errors import listing
from dimarea.report.document import Section, table
from dimarea.report.folding import folded_budget
from dimarea.report.rounding import rounded_up
from dimarea.uncertainty.budget import Coverage, contributions
from dimarea.uncertainty.uncertain import Uncertain

EQUATIONS = (
    "P = F / [A0 (1 + λP + λ₂P²)(1 + α(t − t₀))]",
    "F = [(Σ m (1 − ρₐ/ρ) + tare − V (ρ′ − ρₐ)) g + σ C] cos Θ",
)
METHOD = (
    "The pressure equation is that of EURAMET cg-3, Calibration of Pressure Balances (2011), solved for the pressure "
    "difference P across the piston. The densities ρ, ρₐ and ρ′ are those of the masses, the air and the fluid; V is "
    "the submerged volume, C the circumference and Θ the tilt. The head (ρ′ − ρₐ) g Δh and any residual pressure are "
    "added. Every input's error is carried through to all points together."
)


def pressure_unit(rig: Rig[Uncertain], pressure: Array) -> PressureUnit:
    """The user's own unit, or else one that suits these pressures."""
    return rig.unit or (PressureUnit("MPa", 1e6) if pressure.max() >= 5e6 else PressureUnit("kPa", 1e3))


def small_unit(unit: PressureUnit) -> PressureUnit:
    """For differences: the pascal beside its multiples, and else the user's unit."""
    return PressureUnit("Pa", 1.0) if unit.name.lower().endswith("pa") else unit


def procedure_columns(procedure: Procedure) -> dict[str, object]:
    columns: dict[str, object] = {}
    if procedure.series is not None:
        columns["series"] = list(map(str, procedure.series))
    if procedure.direction is not None:
        columns["direction"] = ["up" if way > 0 else "down" for way in procedure.direction]
    if not procedure.included.all():
        columns["included"] = procedure.included
    return columns


def left_out(rig: Rig[Uncertain]) -> list[str]:
    rows = np.unique(rig.rows[~rig.procedure.included])
    return [f"As requested, row(s) {listing(rows, 30)} of {rig.origin} were left out."] if len(rows) else []


def formula_text(formula: Formula | None, unit: PressureUnit, coverage: Coverage) -> list[str]:
    """Each coefficient is rounded up, so that the formula is nowhere too small."""
    if formula is None:
        return []
    sizes = (formula.a / unit.scale, formula.b, formula.c * unit.scale)
    forms = (f"{{:.2g}} {unit.name}", "{:.2g} p", f"{{:.2g}} p²/{unit.name}")
    terms = [form.format(rounded_up(size)) for size, form in zip(sizes, forms, strict=True) if size]
    expression = terms[0] if len(terms) == 1 else f"√({' + '.join(f'({term})²' for term in terms)})"
    level = f"{coverage.probability * 100:g} %" if coverage.probability else f"k = {coverage.k:g}"
    return [
        f"U(p) = {expression} ({level}), from {formula.low / unit.scale:.6g} to {formula.high / unit.scale:.6g} "
        f"{unit.name}"
    ]


def relative_budget(x: Uncertain) -> dict[str, Array]:
    """Each line's contribution in ppm at each pressure, largest first."""
    lines = {name: sizes / np.abs(x.value) * 1e6 for name, sizes in contributions(x).items()}
    return dict(sorted(lines.items(), key=lambda line: -line[1].max()))


def budget_by_pressure(key: str, title: str, pressure: Array, x: Uncertain, shown: PressureUnit) -> Section:
    unit, scale = shown
    lines = relative_budget(x) | {"combined": x.u / np.abs(x.value) * 1e6}
    order = np.argsort(pressure)
    columns: dict[str, object] = {"component": list(lines)}
    for i in order[np.unique(np.linspace(0, len(order) - 1, 6).round().astype(int))]:
        columns[f"{float(f'{pressure[i] / scale:.4g}'):.10g} {unit}"] = ([sizes[i] for sizes in lines.values()], ".2f")
    *parts, combined = lines.values()
    shares = [float(np.max(sizes / np.where(combined > 0, combined, 1))) ** 2 for sizes in parts]
    return folded_budget(table(key, f"{title} (ppm, k = 1)", columns, in_summary=False), shares)


def loads_columns(loading: Loading[Uncertain] | None) -> dict[str, object]:
    """What is on a balance at each point."""
    columns: dict[str, object] = {}
    if loading and loading.pieces:
        columns["pieces"] = [" ".join(np.array(loading.pieces.names)[row > 0]) for row in loading.pieces.loaded]
    if loading and loading.load:
        columns["load (kg)"] = (loading.load.value, ".7f")
    if loading and loading.trim:
        columns["trim (g)"] = (loading.trim.value * 1e3, ".4f")
    return columns
