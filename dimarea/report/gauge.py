"""What the calibration of a gauge says."""

from typing import TYPE_CHECKING

import numpy as np

from dimarea.crossfloat.gauge import GaugeCalibration
from dimarea.crossfloat.generation import Generated
from dimarea.crossfloat.rig import PressureUnit
from dimarea.report.balances import procedure_columns
from dimarea.report.common import budget_section, stated
from dimarea.report.document import Plot, Section, table
from dimarea.report.plotting import DARK, MID, legend
from dimarea.report.rounding import decimals
from dimarea.uncertainty.budget import Coverage

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def statement(gauge: GaugeCalibration, shown: PressureUnit, coverage: Coverage) -> str:
    worst = int(np.argmax(np.abs(gauge.mean_error.value)))
    where = f" at {gauge.pressure[worst] / shown.scale:.6g} {shown.name}"
    return stated(
        "Largest error of indication", gauge.mean_error[worst].scaled(1 / shown.scale), shown.name, coverage, where
    )


def sections(result: Generated, gauge: GaugeCalibration, shown: PressureUnit, coverage: Coverage) -> list[Section]:
    unit, scale = shown
    expanded = coverage.expanded(gauge.mean_error) / scale
    places = max(decimals(expanded.min()), 0) if expanded.min() > 0 else 6
    plain, signed = f".{places}f", f"+.{places}f"
    by_level: dict[str, object] = {
        f"pressure ({unit})": (gauge.pressure / scale, plain),
        "n": np.bincount(gauge.level),
        f"error ({unit})": (gauge.mean_error.value / scale, signed),
        f"U ({unit})": (expanded, plain),
        f"repeatability s ({unit})": (gauge.repeatability / scale, plain),
    }
    if np.isfinite(gauge.hysteresis).any():
        by_level[f"hysteresis ({unit})"] = (gauge.hysteresis / scale, signed)
    each = {
        "row": result.rig.rows,
        f"pressure ({unit})": (result.pressure.value / scale, plain),
        f"indicated ({unit})": ((result.pressure.value + gauge.errors.value) / scale, plain),
        f"error ({unit})": (gauge.errors.value / scale, signed),
        f"U ({unit})": (coverage.expanded(gauge.errors) / scale, plain),
        **procedure_columns(result.rig.procedure),
    }
    note = (
        "The error is the mean of the indicated minus the generated pressure, and U applies to a single reading. "
        "Hysteresis is the error at falling pressure minus that at rising pressure."
    )
    return [
        table("gauge", "The gauge's error of indication", by_level, note),
        table("gauge_readings", "Each reading of the gauge", each, in_summary=False),
        budget_section(
            "gauge_budget",
            "Budget of the error at the highest pressure",
            gauge.mean_error[-1],
            "Pa",
            False,
            relative=False,
        ),
    ]


def plot(result: Generated, gauge: GaugeCalibration, shown: PressureUnit, coverage: Coverage) -> Plot:
    unit, scale = shown

    def draw(made: "Figure") -> None:
        axes, included = made.subplots(), result.rig.procedure.included
        axes.axhline(0, color="black", lw=0.8)
        for chosen, marker, name in ((included, ".", "readings"), (~included, "x", "left out")):
            if chosen.any():
                axes.plot(
                    result.pressure.value[chosen] / scale,
                    gauge.errors.value[chosen] / scale,
                    marker,
                    color=MID,
                    label=name,
                    zorder=3,
                )
        bars = coverage.expanded(gauge.mean_error) / scale
        axes.errorbar(
            gauge.pressure / scale,
            gauge.mean_error.value / scale,
            bars,
            fmt="o",
            color=DARK,
            mfc="white",
            label="mean ± U",
        )
        axes.set(xlabel=f"pressure ({unit})", ylabel=f"error of indication ({unit})")
        legend(axes)

    return Plot("gauge", "The gauge's error of indication against pressure.", draw)
