"""Remake the pictures in docs/pictures. Each is a figure of the report that the guide's reader makes."""

import contextlib
import io
import re
import shutil
import tempfile
from pathlib import Path

from PIL import Image

import dimarea

ROOT = Path(__file__).resolve().parent.parent
DATA, DOCS = ROOT / "data", ROOT / "docs"
# Each picture's result, and the key of its figure.
PICTURES = {
    "dh350-profiles": ("dh350", "profiles"),
    "dh350-weight": ("dh350", "weight"),
    "surface-gap": ("surface", "gap_unrolled"),
    "crossfloat-residuals": ("crossfloat", "residuals"),
    "pressure-uncertainty": ("pressure", "uncertainty"),
    "comparison-equivalence": ("four laboratories", "equivalence"),
    "comparison-time": ("drift", "time"),
    "comparison-deviations": ("key comparison", "deviations"),
}


def results():
    """The guides' results. Their files are written to the current folder."""
    shutil.copytree(DATA / "cmm-to-pressure", ".", dirs_exist_ok=True)
    for unit in ("reference", "test"):
        dimarea.effective_area(f"{unit}.toml").save(f"{unit}.json")
    crossfloat = dimarea.cross_float("crossfloat.toml")
    crossfloat.save("crossfloat.json")
    guide = (DOCS / "guide-comparison.md").read_text(encoding="utf-8")
    Path("results.csv").write_text(re.search(r"# results\.csv\n(.*?)```", guide, re.S)[1], encoding="utf-8")
    key_comparison = DATA / "key-comparison/results.csv"
    return {
        "dh350": dimarea.effective_area(DATA / "dh350/job.toml"),
        "surface": dimarea.effective_area(DATA / "traces/surface.toml"),
        "crossfloat": crossfloat,
        "pressure": dimarea.generated_pressure("pressure.toml"),
        "four laboratories": dimarea.compare("results.csv"),
        "drift": dimarea.compare(key_comparison, drift="linear", instability="pilot"),
        "key comparison": dimarea.compare(key_comparison, drift="linear", instability="1.5 ppm"),
    }


def remake():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        figures = {name: result.figures() for name, result in results().items()}
    (DOCS / "pictures").mkdir(exist_ok=True)
    for name, (result, key) in PICTURES.items():
        stream = io.BytesIO()
        figures[result][key].savefig(stream, format="png", dpi=110)
        picture = Image.open(stream).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        picture.save(DOCS / "pictures" / f"{name}.png", optimize=True)
        print(f"{name}.png")


if __name__ == "__main__":
    remake()
