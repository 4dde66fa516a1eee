"""The entries that several kinds of saved result have."""

from typing import Any

import numpy as np

from dimarea.crossfloat.formula import Formula
from dimarea.crossfloat.rig import Procedure
from dimarea.gases import ZERO_CELSIUS
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.budget import Coverage, budget, effective_dof
from dimarea.uncertainty.least_squares import Consistency
from dimarea.uncertainty.validation import MonteCarlo


def scaled(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor


def quantity_fields(quantity: Stated) -> dict[str, Any]:
    return {"value": float(quantity.x), "u": quantity.x.u[0], "unit": quantity.unit}


def budget_fields(quantity: Stated) -> list[dict[str, Any]]:
    return [{"name": line.name, "contribution": line.contribution} for line in budget(quantity.x)]


def coverage_fields(quantity: Stated, coverage: Coverage) -> dict[str, Any]:
    dof = effective_dof(quantity.x)
    k = coverage.factor(dof)
    return {
        "k": k,
        "U": k * quantity.x.u[0],
        "probability": coverage.probability,
        "dof": dof,
        "covers": coverage.covers(dof),
    }


def monte_carlo_fields(result: MonteCarlo) -> dict[str, Any]:
    return {key: value for key, value in vars(result).items() if not key.startswith("_")}


def temperature_fields(kelvin: float) -> dict[str, Any]:
    return {"value": round(kelvin - ZERO_CELSIUS, 9), "u": 0.0, "unit": "degC"}


def chi2_fields(test: Consistency | None) -> dict[str, Any]:
    if test is None:
        return dict.fromkeys(("chi2", "dof", "p_value"))
    return {"chi2": test.chi2, "dof": test.dof, "p_value": test.p_value}


def procedure_fields(procedure: Procedure) -> dict[str, Any]:
    direction = None if procedure.direction is None else np.where(procedure.direction > 0, "up", "down")
    return {"included": procedure.included, "series": procedure.series, "direction": direction}


def formula_fields(formula: Formula | None) -> dict[str, Any] | None:
    if formula is None:
        return None
    return {"a_Pa": formula.a, "b": formula.b, "c_per_Pa": formula.c, "range_Pa": [formula.low, formula.high]}
