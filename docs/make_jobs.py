"""Rewrite the tables of jobs.md from the declared keys. A test holds the page to what this gives."""

import math
import re
from pathlib import Path

from dimarea.io.jobs.keys import area, balances, common
from dimarea.io.jobs.keys.kinds import Choice, Flag, Group, TableFile, Value, Whole
from dimarea.io.text.units import RATIO, to_si

PAGE = Path(__file__).with_name("jobs.md")
# Each table stands under a comment that names its keys, such as <!-- area.PISTON -->.
TABLE = re.compile(r"^<!-- ([\w. ]+) -->\n(?:\n(?:\|.*\n)+)?", re.MULTILINE)
MODULES = {"area": area, "balances": balances, "common": common}


def keys_of(names):
    keys = []
    for name in names.split():
        module, constant = name.split(".")
        declared = getattr(MODULES[module], constant)
        if declared is common.with_options:
            declared = declared(TableFile("", "", ()))
        if isinstance(declared, Group):
            declared = [key for key in declared.keys if key not in common.UNCERTAINTY]
        keys += declared
    return keys


def bounds(key):
    unit = "" if key.kind is RATIO else key.kind.example
    scale, zero = to_si(unit, key.kind)
    low, high = ((limit - zero) / scale for limit in (key.limits.low, key.limits.high))
    if math.isfinite(high):
        return f", {low:g} to {high:g} {unit}".rstrip()
    if math.isfinite(low):
        return f", at least {low:g} {unit if low else ''}".rstrip()
    return " above 0" if key.positive else ""


def kind(key):
    words = [f"`{word}`" for word in getattr(key, "choices", getattr(key, "words", ()))]
    if isinstance(key, Choice):
        return ", ".join(words)
    if isinstance(key, Value):
        text = ("number" if key.kind is RATIO else key.kind.name) + bounds(key) + (" ±" if key.uncertain else "")
    elif isinstance(key, Whole):
        text = f"whole number, at least {key.least}"
    else:
        text = {Flag: "`true`, `false`", TableFile: "table", Group: "keys"}.get(type(key), type(key).__name__.lower())
    return ", ".join([*words, text]) + ("; or a list" if key.many else "")


def default(key):
    if key.default is None:
        return "Required" if key.required else key.otherwise
    return f"`{str(key.default).lower() if isinstance(key, Flag) else key.default}`"


def table(match):
    rows = [("Key", "Takes", "Meaning", "Default"), ("---",) * 4]
    rows += [(f"`{key.name}`", kind(key), key.help.replace("|", "\\|"), default(key)) for key in keys_of(match[1])]
    return f"<!-- {match[1]} -->\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def remade():
    return TABLE.sub(table, PAGE.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PAGE.write_text(remade(), encoding="utf-8")
