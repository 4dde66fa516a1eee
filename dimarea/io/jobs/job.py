"""A job's keys, each checked as it is read, so that a message can name the key at fault."""

import json
import math
import os
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

import numpy as np

from dimarea.errors import InputError, located, suggest
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.io.formats.options import Options
from dimarea.io.tables.inputs import Inputs, PathLike
from dimarea.io.tables.table import Table
from dimarea.io.text import toml, units
from dimarea.io.text.headings import Vocabulary
from dimarea.io.text.numbers import parse, split_value, tidy
from dimarea.io.text.units import RATIO, TEMPERATURE, Kind
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.components import Component
from dimarea.uncertainty.sources import DISTRIBUTIONS, HALF_WIDTHS, LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, exact

JobLike: TypeAlias = PathLike | Mapping[str, Any]

UNCERTAINTY_KEYS = ("u", "U", "k", "half_width", "distribution", "dof", "id")
COMMON_KEYS = ("name", "reference_temperature", "coverage_factor", "coverage_probability", "monte_carlo", "seed")
_TABLE_KEYS = ("file", "sheet", "decimal", "encoding", "unit", "units", "columns", "select", "axis")


class Section:
    """One table of a job. Keys that are not `known` are refused at once."""

    def __init__(self, content: object, known: Collection[str], inputs: Inputs, origin: str, path: str = "") -> None:
        self.inputs, self.origin, self.path = inputs, origin, path
        if not isinstance(content, Mapping):
            raise InputError(f"{origin}, key '{path}': this must be a table of keys, such as [{path}].")
        self.content = {key: value for key, value in content.items() if value is not None}
        for key in self.content:
            if key not in known:
                self.fail(key, f"unknown key. {suggest(str(key), known)}")

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def key(self, key: str) -> str:
        return ".".join(part for part in (self.path, str(key)) if part)

    def at(self, key: str) -> AbstractContextManager[None]:
        return located(f"{self.origin}, key '{self.key(key)}'")

    def fail(self, key: str, message: str) -> NoReturn:
        with self.at(key):
            raise InputError(message)

    def require(self, key: str, example: str) -> None:
        if key not in self:
            self.fail(key, f"this key is missing. Add it, as in: {key} = {example}")

    def refuse(self, keys: Collection[str], reason: str) -> None:
        for key in self.content:
            if key in keys:
                self.fail(key, f"{reason}, so this key would have no effect. Remove it.")

    def refuse_unused(self, used: Collection[str], reason: str) -> None:
        self.refuse(set(self.content) - set(used), reason)

    def section(self, key: str, known: Collection[str]) -> "Section":
        return Section(self.content.get(key, {}), known, self.inputs, self.origin, self.key(key))

    def sections(self, key: str, known: Collection[str]) -> list["Section"]:
        items = self.content.get(key, [])
        if not isinstance(items, list | tuple):
            self.fail(key, f"this is a list of tables. Write its heading with double brackets: [[{key}]].")
        return [Section(item, known, self.inputs, self.origin, f"{key}[{i}]") for i, item in enumerate(items, 1)]

    def items(self, key: str) -> list["Section"]:
        """Each entry of a key that takes one value or a list, as a section with just that key."""
        value = self.content.get(key, [])
        entries = value if isinstance(value, list | tuple) else [value]
        return [Section({key: entry}, (key,), self.inputs, self.origin, self.path) for entry in entries]

    def text(self, key: str, default: str = "") -> str:
        value = self.content.get(key, default)
        if not isinstance(value, str):
            self.fail(key, "this must be text. Put it in quotes.")
        return tidy(value)

    def choice(self, key: str, choices: Sequence[str], default: str | None = None) -> str:
        if default is None:
            self.require(key, f'"{choices[0]}" (or {", ".join(choices[1:])})')
        value = self.text(key, default or "")
        for choice in choices:
            if choice.lower() == value.lower():
                return choice
        self.fail(key, f"'{value}' is not known. {suggest(value, choices)}")

    def flag(self, key: str, default: bool) -> bool:
        value = self.content.get(key, default)
        if not isinstance(value, bool):
            self.fail(key, "this must be true or false, without quotes.")
        return value

    def integer(self, key: str, least: int) -> int | None:
        value = self.content.get(key)
        if value is None:
            return None
        if isinstance(value, str) and value.isascii() and value.isdigit() and len(value) < 40:
            value = int(value)
        number = parse(tidy(value)) if isinstance(value, str) else None
        whole = number.value if number and not number.doubtful else value
        if (
            isinstance(whole, bool)
            or not isinstance(whole, int | float | np.integer)
            or not whole >= least
            or whole % 1
        ):
            self.fail(key, f"{str(value)[:40]!r} will not do. Give a whole number, at least {least}.")
        return int(whole)

    def typed(self, key: str) -> tuple[float, str]:
        """A value's number and its unit as typed."""
        value = self.content[key]
        if hasattr(value, "units") and hasattr(value, "magnitude"):
            value = f"{value.magnitude:.17e} {units.spelled(value)}" if not getattr(value, "ndim", 0) else None
        if isinstance(value, str):
            number, unit = split_value(value)
            if number and number.doubtful and number.mark == ",":
                self.fail(key, f"'{value}' is ambiguous: the comma may group thousands. Use a decimal point.")
            if number:
                return number.value, unit
        elif isinstance(value, Mapping):
            self.fail(key, "this value cannot have an uncertainty. Give only the number with its unit.")
        elif value is not None and hasattr(value, "real") and not isinstance(value, bool) and abs(value) < 1e30:
            return float(value), ""
        self.fail(key, f'{str(value)[:40]!r} is not a number. Write one with its unit, as in "1.5 mm".')

    def value(self, key: str, kind: Kind, default: float | None = None, positive: bool = False) -> float:
        """An exact value in SI."""
        if key not in self and default is not None:
            return default
        self.require(key, f'"… {kind.example}"')
        number, unit = self.typed(key)
        with self.at(key):
            scale, zero = units.to_si(unit, kind)
        value = number * scale + zero
        if positive and value <= 0:
            self.fail(key, "this must be greater than zero. Correct its sign or its value.")
        if kind is TEMPERATURE and not 200 <= value <= 450:
            self.fail(key, f"{value:g} K is not a laboratory temperature. Check the unit: degC or K.")
        return value

    def uncertain(
        self, key: str, kind: Kind, name: str, default: float | None = None, positive: bool = False
    ) -> Uncertain:
        """A value in SI that may have an uncertainty, which then appears in budgets under `name`."""
        if not isinstance(self.content.get(key), Mapping):
            return exact(self.value(key, kind, default, positive))
        table = self.section(key, ("value", *UNCERTAINTY_KEYS))
        value = exact(table.value("value", kind, positive=positive))
        if set(table.content) == {"value"}:
            return value
        return value.plus(table.component(kind, name).term(value.value, value.value))

    def optional(self, key: str, kind: Kind, name: str, positive: bool = False) -> Uncertain | None:
        return self.uncertain(key, kind, name.strip(), positive=positive) if key in self else None

    def identity(self, key: str = "id") -> str:
        if self.text(key).startswith("#"):
            self.fail(key, "an id cannot begin with #. Choose another.")
        return self.text(key)

    def source(self, name: str, distribution: str = "normal") -> Source:
        dof = math.inf if self.content.get("dof") in (math.inf, "inf") else self.value("dof", RATIO, math.inf)
        if dof < 1:
            self.fail("dof", "degrees of freedom must be at least 1. Leave the key out if they are infinite.")
        return Source(self.identity() or LOCAL + self.path, name, distribution, dof)

    def component(self, kind: Kind, name: str) -> Component:
        """The standard uncertainty that u, or U with k, or half_width states, as a systematic error."""
        given = [key for key in ("u", "U", "half_width") if key in self]
        if len(given) != 1:
            self.fail(given[-1] if given else "u", "give exactly one of u, U with k, or half_width.")
        key = given[0]
        if key == "U":
            self.require("k", "2")
        elif "k" in self:
            self.fail("k", "k belongs with U, the expanded uncertainty. Write U, or remove k.")
        distribution = self.choice("distribution", DISTRIBUTIONS, "rectangular" if key == "half_width" else "normal")
        if key == "half_width" and distribution == "normal":
            self.fail("distribution", "a normal distribution has no half-width. Give u, or U with k.")
        divisor = HALF_WIDTHS[distribution] if key == "half_width" else self.value("k", RATIO, 1.0, positive=True)
        number, unit = self.typed(key)
        if number < 0:
            self.fail(key, f"the uncertainty of '{name}' is negative. Give its size, without a sign.")
        # Absolute, relative, or for a pressure also relative for each unit of pressure.
        kinds = [kind] if kind is TEMPERATURE else [kind, RATIO, units.DISTORTION][: 2 + (kind is units.PRESSURE)]
        with self.at(key):
            for power, form in enumerate(kinds if unit else []):
                if found := units.conversion(unit, form):
                    return Component(self.source(name, distribution), number * found[0] / divisor, power)
            scale = units.to_si(unit, kind)[0]
        return Component(self.source(name, distribution), number * scale / divisor)

    def correlation(self, key: str, default: str | None = None, lengths: bool = True) -> float | None:
        """As Component.length."""
        if isinstance(self.content.get(key), str) and self.text(key)[:1].isalpha():
            return {"systematic": None, "random": 0.0}[self.choice(key, ("systematic", "random"))]
        if key in self and lengths:
            return self.value(key, units.LENGTH, positive=True)
        return {"systematic": None, "random": 0.0}[self.choice(key, ("systematic", "random"), default)]

    def table(self, key: str, vocabulary: Vocabulary, roles: Collection[str], wanted: str = "diameter") -> Table:
        """The table that a key names, either plainly or as { file = …, sheet = …, … }."""
        self.require(key, '"table.csv"')
        source, options = self.content[key], Options()
        if isinstance(source, Mapping) and set(source) & set(_TABLE_KEYS) - {"unit"}:
            details = self.section(key, _TABLE_KEYS)
            details.require("file", '"table.csv"')
            source, options = details.content["file"], details.table_options(roles)
        try:
            return self.inputs.table(source, vocabulary, options, self.key(key), wanted)
        except InputError as error:
            if "file not found" in str(error) and self.origin != source:
                self.fail(key, str(error))
            raise

    def table_options(self, roles: Collection[str]) -> Options:
        columns, named_units = self.section("columns", roles), self.section("units", roles)
        return Options(
            sheet=self.text("sheet") or None,
            decimal=self.choice("decimal", (",", ".")) if "decimal" in self else None,
            encoding=self.text("encoding") or None,
            unit=self.text("unit") or None,
            columns={role: tuple(item.text(role) for item in columns.items(role)) for role in columns.content},
            units={role: named_units.text(role) for role in named_units.content},
            select=self.text("select") or None,
            axis=self.choice("axis", ("X", "Y", "Z")) if "axis" in self else None,
        )


class Job(Section):
    """A whole job, from a file or a mapping. `overrides` are flags or arguments, which win over its keys."""

    def __init__(self, source: JobLike, known: Collection[str], overrides: Mapping[str, Any]) -> None:
        inputs, origin, self.default_name = Inputs(), "job", "unnamed"
        content: Mapping[str, Any]
        if isinstance(source, Mapping):
            content = source
        elif isinstance(source, str | os.PathLike):
            path, origin = Path(source), os.fspath(source)
            inputs, self.default_name = Inputs(path.parent), path.stem
            content = toml.parse_job(inputs.read(path.name, toml.MOST_BYTES), origin)
        else:
            raise InputError("a job is the name of a TOML file, or a mapping with the same keys.")
        self._stated = content
        given = {key: value for key, value in overrides.items() if value is not None}
        super().__init__({**content, **given}, (*COMMON_KEYS, *known), inputs, origin)

    @property
    def name(self) -> str:
        return self.text("name", self.default_name)

    @property
    def reference_temperature(self) -> float:
        return self.value("reference_temperature", TEMPERATURE, ROOM_TEMPERATURE)

    @property
    def coverage(self) -> Coverage:
        if "coverage_probability" not in self:
            return Coverage(self.value("coverage_factor", RATIO, 2.0, positive=True))
        if "coverage_factor" in self:
            self.fail("coverage_factor", "give either this or coverage_probability, not both.")
        probability = self.value("coverage_probability", RATIO)
        if not 0.5 <= probability <= 0.9999:
            self.fail("coverage_probability", 'this must lie between 0.5 and 0.9999, as in 0.95 or "95 %".')
        return replace(Coverage(), probability=probability)

    def fingerprint(self) -> str:
        """The same for the same job on the same data, whatever the flags. Take it once all is read."""
        return self.inputs.fingerprint(self.name, json.dumps(self._stated, sort_keys=True, default=_plain))


def _plain(value: object) -> str:
    """Tables count through their hashes, so only single values need spelling out."""
    return str(value) if isinstance(value, os.PathLike) or getattr(value, "ndim", 1) == 0 else type(value).__name__
