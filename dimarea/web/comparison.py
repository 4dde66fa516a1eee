"""A comparison has no job file. The page keeps its choices as the command line that gives the same result."""

import posixpath
import re
import shlex
from typing import Any

from dimarea.comparison.reference import METHODS
from dimarea.errors import InputError, suggest
from dimarea.io.jobs.keys.kinds import Choice, File, Flag, Group, Text, Uncertainty, Value, Whole
from dimarea.io.tables.comparison_columns import ROLES
from dimarea.io.text.files import to_utf8
from dimarea.io.text.units import RATIO

SUFFIX = ".compare.txt"
MOST_TRIALS = 2_000_000  # the median's trials cannot be stopped
OF_THE_TABLE = ("sheet", "decimal", "unit", "columns")
_OUTPUTS = ("save", "report", "xlsx", "gtc")

KEYS = Group(
    "comparison",
    "Reference values and degrees of equivalence.",
    (
        File("source", "One table of results, or several saved results.", many=True),
        Value(
            "reference",
            "How the reference value is found. For one laboratory's result, write lab:NAME.",
            RATIO,
            words=tuple(METHODS),
            otherwise="weighted-mean",
        ),
        Text("exclude", "Laboratories to keep out of the reference value.", many=True),
        Uncertainty("common", "The part of every u that all laboratories share, such as 2 ppm."),
        File("correlation", "A square table of correlations between laboratories."),
        Choice("drift", "Fit the artefact's drift against the dates.", ("linear",), otherwise="None"),
        Uncertainty(
            "instability", "The artefact's, as a standard uncertainty. Write pilot to use the pilot's repeats."
        ),
        File("link", "An earlier comparison's published degrees of equivalence."),
        Text("at", "Pressures, such as 50 MPa, at which to compare saved results.", many=True),
        Flag("bilateral", "Show the bilateral degrees of equivalence at each pressure.", default=False),
        Whole("monte_carlo", "The number of trials for the median.", 100),
        Whole("seed", "The seed of the median's random numbers.", 0, default=0),
        Text("sheet", "The workbook's sheet."),
        Choice("decimal", "The decimal mark.", (",", ".")),
        Text("unit", "The unit of the columns that state none."),
        Group("columns", "The header of each column, by its role.", tuple(Text(role, "") for role in ROLES)),
    ),
)


def quoted(word: str) -> str:
    """Double quotes serve in the Windows Command Prompt too."""
    if re.fullmatch(r"[\w./:=,+-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`\\!]', word) else f'"{word}"'


def command_line(keys: dict[str, Any]) -> str:
    words = [f"./{name}" if name.startswith("-") else name for name in listed(keys.get("source", []))]
    for name, value in keys.items():
        flag = f"--{name.replace('_', '-')}"
        if name == "columns":
            words += [word for role, header in value.items() for word in (flag, f"{role}={header}")]
        elif isinstance(value, bool):
            words += [flag] * value
        elif name != "source":
            words += [word for each in listed(value) for word in (flag, str(each))]
    return " ".join(["dimarea", "compare", *map(quoted, words)])


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def parse(data: bytes, origin: str) -> dict[str, Any]:
    """The line is only read, and never given to a shell."""
    try:
        line = shlex.split(to_utf8(data, origin)[0].decode())
    except ValueError:
        line = []
    if line[:2] != ["dimarea", "compare"]:
        raise InputError(f"{origin}: this is no `dimarea compare` line. Drop the table of results instead.")
    keys: dict[str, Any] = {}
    words = iter(line[2:])
    for word in words:
        if not word.startswith("--"):
            keys.setdefault("source", []).append(word)
            continue
        flag, joined, value = word[2:].partition("=")
        key = KEYS.by_name.get(flag.replace("-", "_"))
        if key is None and flag not in _OUTPUTS:
            raise InputError(f"{origin}: --{flag} is not known. {suggest(flag, KEYS.by_name)}")
        value = value if joined or isinstance(key, Flag) else next(words, "")
        if isinstance(key, Group):
            role, _, header = value.partition("=")
            keys.setdefault(key.name, {})[role] = header
        elif key and key.many:
            keys.setdefault(key.name, []).append(value)
        elif key:
            keys[key.name] = True if isinstance(key, Flag) else value
    return keys


def arguments(keys: dict[str, Any], folder: str) -> dict[str, Any]:
    """Those of `dimarea.compare`."""
    if not keys.get("source"):
        raise InputError("There are no results yet. Add a table with each laboratory's value and uncertainty.")
    given = {**keys, "source": [posixpath.join(folder, name) for name in keys["source"]]}
    given |= {name: posixpath.join(folder, keys[name]) for name in ("correlation", "link") if name in keys}
    for name, least, most in (("monte_carlo", 100, MOST_TRIALS), ("seed", 0, 2**63)):
        if name in keys:
            if not re.fullmatch("[0-9]{1,19}", keys[name]) or not least <= int(keys[name]) <= most:
                raise InputError(f"--{name.replace('_', '-')}: give a whole number from {least} to {most:,}.")
            given[name] = int(keys[name])
    return given
