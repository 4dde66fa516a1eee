"""Large tables and dense traces, against what pandas takes to read the same files."""

import json
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import best, peak_memory, profile, seconds, show
from surfaces import CYLINDER, PISTON, measure

import dimarea
from dimarea.io.formats.options import Options
from dimarea.io.tables import shape_columns, shape_tables
from dimarea.io.tables.inputs import Inputs


def table(folder):
    def ours(path):
        opened = Inputs().table(path, shape_columns.vocabulary, Options(), "")
        return [shape_tables.read_sizes(opened, part, None) for part in ("piston", "cylinder")]

    paths = [folder / f"{rows}.csv" for rows in (10**5, 10**6)]
    for path in paths:
        header = "height (mm),piston radius (mm),cylinder radius (mm)"
        np.savetxt(path, np.column_stack(profile(int(path.stem))), "%.7f", ",", header=header, comments="")
    small, mine, floor = best(lambda: ours(paths[0]), lambda: ours(paths[1]), lambda: pd.read_csv(paths[1]), repeats=15)
    show("Reading 10⁶ clean rows: time over `pandas.read_csv`", mine / floor, "≤ 2", seconds(mine, floor))
    show("… over 10⁵ rows (10 is linear)", mine / small, "≤ 13", seconds(mine, small))


def write_traces(folder, scale):
    folder.mkdir()
    lines = []
    for name, surface in (("piston", PISTON), ("cylinder", CYLINDER)):
        part = measure(
            surface, np.random.default_rng(1), circles=np.arange(1, 40, 2), lines=np.arange(16) * 22.5,
            diameters=(5, 15, 25, 35), around=3600 * scale, along=10_000 * scale, noise=2e-6, diameter_noise=8e-6,
        )  # fmt: skip
        lines.append(f"[{name}]")
        for kind, frame in part.items():
            frame.round(6).to_csv(folder / f"{name}-{kind}.csv", index=False)
            lines.append(f"{kind} = {json.dumps(f'{name}-{kind}.csv')}")
    for name, u in (("systematic", "20 nm"), ("random", "8 nm")):
        lines.append(f'[[component]]\nname = "{name}"\non = "both"\nof = "diameter"\nu = "{u}"\ncorrelation = "{name}"')
    (folder / "job.toml").write_text("\n".join(lines))
    return folder / "job.toml"


def traces(folder):
    job, larger = write_traces(folder / "traces", 1), write_traces(folder / "larger", 4)
    mine, floor, four = best(
        lambda: dimarea.effective_area(job),
        lambda: [pd.read_csv(path) for path in job.parent.glob("*.csv")],
        lambda: dimarea.effective_area(larger),
        repeats=15,
    )
    what = "Linking 16 × 10,000 and 20 × 3,600 points a part"
    show(f"{what}: time over reading them with pandas", mine / floor, "≤ 5", seconds(mine, floor))
    show("… four times the points (4 is linear)", four / mine, "≤ 5", seconds(four, mine))
    show("… peak MB", peak_memory("import dimarea", f"dimarea.effective_area({str(job)!r})")[1], "< 500")


def many_traces(circles, lines):
    """Both parts with so many traces, and two diameters at every fourth circle."""
    heights = np.linspace(1, 39, circles)
    plan = {"circles": heights, "lines": np.arange(lines) * 360 / lines, "diameters": heights[::4]}
    piston, cylinder = (
        measure(surface, np.random.default_rng(1), around=720, along=800, noise=2e-6, diameter_noise=8e-6, **plan)
        for surface in (PISTON, CYLINDER)
    )
    errors = [{"name": "each", "on": "both", "of": "diameter", "u": "8 nm", "correlation": "random"}]
    return {"piston": piston, "cylinder": cylinder, "component": errors}


def crossings():
    for lines, circles, target in ((72, 61, "< 300"), (196, 199, "< 1500")):
        work = f"dimarea.effective_area(reading.many_traces({circles}, {lines})).to_dict()"
        peak = peak_memory("import dimarea, reading", work)[1]
        show(f"Linking {lines} lines and {circles} circles a part: peak MB", peak, target)


def run():
    with tempfile.TemporaryDirectory() as folder:
        table(Path(folder))
        traces(Path(folder))
    crossings()
