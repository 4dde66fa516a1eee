"""What a pressure result saves."""

from typing import Any

import numpy as np

from dimarea.crossfloat.generation import Generated
from dimarea.io.saved.fields import budget_fields, coverage_fields, monte_carlo_fields, quantity_fields
from dimarea.io.saved.writer import Content, Labels, finished


def pressure_content(result: Generated, labels: Labels) -> Content:
    loading, quantities, points = result.rig.balance.loading, {}, []
    assert loading is not None
    for i in range(len(result.pressure)):
        quantity = quantities[f"pressure {i + 1}"] = finished(result.pressure[i], "Pa", labels.fingerprints)
        point: dict[str, Any] = {
            "pressure": quantity_fields(quantity),
            "coverage": coverage_fields(quantity, labels.coverage),
            "budget": budget_fields(quantity),
        }
        if loading.load:
            point["load_kg"] = loading.load.value[i]
        if loading.trim:
            point["trim_kg"] = loading.trim.value[i]
        if loading.pieces:
            point["pieces"] = np.array(loading.pieces.names)[loading.pieces.loaded[i] > 0]
        if result.monte_carlo:
            point["monte_carlo"] = monte_carlo_fields(result.monte_carlo[i])
        points.append(point)
    return Content("pressure", quantities, {"mode": "absolute" if result.rig.absolute else "gauge", "points": points})
