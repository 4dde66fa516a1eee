"""A commented area job for a user's own tables."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from dimarea.dimensional.measured.parts import PARTS
from dimarea.errors import InputError
from dimarea.io.tables.survey import survey

_OPENING = """\
# An area job. Lines that begin with # are comments: remove the # to use one.
# Every value has its unit, in quotes. File names are relative to this file.
name = {name}

# quadrature = "trapezium"          # or "linear", "spline", "pchip"
# reference_temperature = "20 degC"
# engagement = ["2 mm", "38 mm"]    # by default, where both parts were measured
"""
_PART = """\
# offset = "0 mm"                   # added to this part's heights
# temperature = { value = "20.1 degC", u = "0.02 K" }   # only if the sizes are not yet corrected
# expansion = { value = "4.5e-6 /K", u = "0.3e-6 /K" }
"""
_CLOSING = """
# State each uncertainty of your size measurements as a component. Without any there is no U.
# The figures below only show the form: put in your own.

# [[component]]
# name = "probe constant"
# id = "our-cmm/probe"              # the same id in another job is the same error
# on = "opposite"                   # "piston", "cylinder", "both" or "opposite"
# of = "diameter"                   # "radius", "diameter" or "height"
# u = "30 nm"                       # or U with k, or half_width; or relative, as "0.3 ppm"
# correlation = "systematic"        # or "random", or a length such as "10 mm"

# [[component]]
# name = "length scale"
# on = "both"
# of = "diameter"
# u = "0.3 ppm"
# correlation = "systematic"
"""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _entry(name: str, output: Path, flags: Mapping[str, str | None]) -> str:
    try:
        path = Path(os.path.relpath(name, output.parent))
    except ValueError:  # on another drive
        path = Path(name).resolve()
    options = "".join(f", {key} = {_quoted(value)}" for key, value in flags.items() if value)
    return f"{{ file = {_quoted(path.as_posix())}{options} }}" if options else _quoted(path.as_posix())


def _by_name(name: str) -> str:
    stem = Path(name).stem.lower()
    found = [
        part for part, words in zip(PARTS, (["piston"], ["cyl", "bore"]), strict=True) if any(w in stem for w in words)
    ]
    return found[0] if len(found) == 1 else ""


def starter_job(tables: Sequence[str], output: Path, flags: Mapping[str, str | None]) -> str:
    keys: dict[str, dict[str, list[str]]] = {part: {} for part in PARTS}
    for name in tables:
        found = survey(name, flags)
        if not found.contents:
            raise InputError(f"{name}: this table holds {found.kind}, not sizes or form. Start from `dimarea example`.")
        part = ""
        for said, key in found.contents:
            part = said or part or _by_name(name)
            if not part and key in ("radii", "diameters"):
                part = next((p for p in PARTS if not {"radii", "diameters"} & set(keys[p])), "")
            if not part:
                raise InputError(f"{name}: which part is this? Put piston or cylinder in its header or its file name.")
            keys[part].setdefault(key, []).append(_entry(name, output, flags))
    text = _OPENING.format(name=_quoted(Path(tables[0]).stem))
    for part, own in keys.items():
        sizes = len(own.get("radii", []) + own.get("diameters", []))
        if sizes != 1:
            raise InputError(f"{', '.join(tables)}: {sizes} of these tables hold the {part}'s sizes. Give exactly one.")
        text += f"\n[{part}]\n"
        for key, entries in own.items():
            value = entries[0] if len(entries) == 1 else f"[{', '.join(entries)}]"
            text += (
                '# nominal = "35 mm"                 # needed: the table holds deviations from it\n'
                if key == "nominal"
                else f"{key} = {value}\n"
            )
        text += _PART
    return text + _CLOSING
