"""How the benchmarks time and weigh things. Every figure is a ratio within one run."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))


def best(*tasks, repeats=5):
    """The shortest time of each task. They take turns, so that a busy moment does not favour one."""
    times = np.full((repeats, len(tasks)), np.inf)
    for row in times:
        for i, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            row[i] = time.perf_counter() - start
    return times.min(axis=0)


def python(*arguments):
    """A task that runs a fresh interpreter."""
    command = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(command, check=True, capture_output=True, text=True, cwd=ROOT / "benchmarks").stdout


def command(*arguments):
    return python("-m", "dimarea", *arguments)


def peak_memory(prepare, work):
    """A fresh interpreter's peak resident MB after `prepare`, and after `work`. Linux only."""
    peak = "print([line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line][0])"
    return [int(kilobytes) / 1e3 for kilobytes in python("-c", "\n".join([prepare, peak, work, peak]))().split()[-2:]]


def show(what, figure, target=None, detail=""):
    """`target` is a text such as "≤ 2", or None for a figure that is only recorded."""
    verdict = ""
    if target:
        limit = float(target.split()[1])
        verdict = f"{target}: {'met' if (figure <= limit if target[0] in '≤<' else figure >= limit) else 'MISSED'}"
    print(f"| {what} | {figure:.3g} | {verdict} | {detail} |", flush=True)


def seconds(*times):
    return " against ".join(f"{each:.3g} s" for each in times)


def profile(n, seed=0):
    """A bell-mouthed unit at n heights, with 5 nm of noise. Heights and radii are in mm."""
    from surfaces import CYLINDER, PISTON

    z, noise = np.linspace(0, 40, n), np.random.default_rng(seed).normal(0, 5e-6, (2, n))
    return z, PISTON.mean(z) + noise[0], CYLINDER.mean(z) + noise[1]


def job(z, piston, cylinder, correlation="random"):
    """50 nm on the piston's radii and 75 nm on the cylinder's."""
    table = {"height (mm)": z, "piston radius (mm)": piston, "cylinder radius (mm)": cylinder}
    components = [
        {"name": part, "on": part, "of": "radius", "u": u, "correlation": correlation}
        for part, u in (("piston", "50 nm"), ("cylinder", "75 nm"))
    ]
    return {"piston": {"radii": table}, "cylinder": {"radii": table}, "component": components, "discretisation": False}
