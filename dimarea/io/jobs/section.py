"""One table of a job. Each key is checked against its declaration as it is read, so that a message can name it."""

import math
from collections.abc import Collection, Mapping
from contextlib import AbstractContextManager
from typing import Any, NoReturn, TypeVar

import numpy as np

from dimarea.errors import InputError, MissingFile, located, suggest
from dimarea.io.formats.options import Options
from dimarea.io.jobs.keys.common import with_options, with_uncertainty
from dimarea.io.jobs.keys.kinds import Choice, Flag, Group, Key, TableFile, Value, Whole
from dimarea.io.tables.inputs import Inputs
from dimarea.io.tables.table import Table
from dimarea.io.text import units
from dimarea.io.text.headings import Vocabulary
from dimarea.io.text.numbers import parse, split_value, tidy
from dimarea.io.text.units import RATIO, TEMPERATURE, Kind
from dimarea.uncertainty.components import Component
from dimarea.uncertainty.sources import HALF_WIDTHS, LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, exact

Declared = TypeVar("Declared", bound=Key)


class Section:
    """The keys of one `group`. Unknown keys, and missing ones that are required, are refused at once."""

    def __init__(self, content: object, group: Group, inputs: Inputs, origin: str, path: str = "") -> None:
        self.group, self.inputs, self.origin, self.path = group, inputs, origin, path
        if not isinstance(content, Mapping):
            raise InputError(f"{origin}, key '{path}': this must be a table of keys, such as [{path}].")
        self.content = {key: value for key, value in content.items() if value is not None}
        for key, reason in group.idle:
            self.refuse({key}, reason)
        for key in self.content:
            if key not in group.by_name:
                self.fail(key, f"unknown key. {suggest(str(key), group.by_name)}")
        for declared in group.keys:
            if declared.required and not isinstance(declared, Group):
                self.require(declared.name)

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def key(self, key: str) -> str:
        return ".".join(part for part in (self.path, str(key)) if part)

    def at(self, key: str) -> AbstractContextManager[None]:
        return located(f"{self.origin}, key '{self.key(key)}'")

    def fail(self, key: str, message: str) -> NoReturn:
        with self.at(key):
            raise InputError(message)

    def require(self, key: str) -> None:
        if key in self:
            return
        declared = self.group.by_name[key]
        if isinstance(declared, Group):
            self.fail(key, f"the [{key}] table is missing. Add it, with {declared.example}.")
        self.fail(key, f"this key is missing. Add it, as in: {key} = {declared.example or _example(declared)}")

    def refuse(self, keys: Collection[str], reason: str) -> None:
        for key in self.content:
            if key in keys:
                self.fail(key, f"{reason}, so this key would have no effect. Remove it.")

    def refuse_unused(self, used: Collection[str], reason: str) -> None:
        self.refuse(set(self.content) - set(used), reason)

    def _declared(self, key: str, kind: type[Declared]) -> Declared:
        declared = self.group.by_name[key]
        assert isinstance(declared, kind)
        return declared

    def _given(self, key: str) -> Any:
        """What the job says, or else the declared default. Without either, the key is missing."""
        default = self.group.by_name[key].default
        if default is None:
            self.require(key)
        return self.content.get(key, default)

    def _within(self, key: str, group: Group) -> "Section":
        return Section(self.content.get(key, {}), group, self.inputs, self.origin, self.key(key))

    def section(self, key: str) -> "Section":
        group = self._declared(key, Group)
        if group.required:
            self.require(key)
        return self._within(key, group)

    def sections(self, key: str) -> list["Section"]:
        items, group = self.content.get(key, []), self._declared(key, Group)
        if not isinstance(items, list | tuple):
            self.fail(key, f"this is a list of tables. Write its heading with double brackets: [[{key}]].")
        return [Section(item, group, self.inputs, self.origin, f"{key}[{i}]") for i, item in enumerate(items, 1)]

    def items(self, key: str) -> list["Section"]:
        """Each entry of a key that takes one value or a list, as a section with just that key."""
        value, alone = self.content.get(key, []), Group(key, "", (self.group.by_name[key],))
        entries = value if isinstance(value, list | tuple) else [value]
        return [Section({key: entry}, alone, self.inputs, self.origin, self.path) for entry in entries]

    def text(self, key: str, default: str = "") -> str:
        value = self.content.get(key, default)
        if not isinstance(value, str):
            self.fail(key, "this must be text. Put it in quotes.")
        return tidy(value)

    def choice(self, key: str) -> str:
        return self._one_of(key, self._declared(key, Choice).choices)

    def _one_of(self, key: str, choices: tuple[str, ...]) -> str:
        value = self.text(key, self._given(key))
        for choice in choices:
            if choice.lower() == value.lower():
                return choice
        self.fail(key, f"'{value}' is not known. {suggest(value, choices)}")

    def flag(self, key: str) -> bool:
        value = self.content.get(key, self._declared(key, Flag).default)
        if not isinstance(value, bool):
            self.fail(key, "this must be true or false, without quotes.")
        return value

    def integer(self, key: str) -> int | None:
        value, least = self.content.get(key), self._declared(key, Whole).least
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
        value = self._given(key)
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

    def value(self, key: str) -> float:
        """An exact value in SI, within its declared range."""
        declared = self._declared(key, Value)
        number, unit = self.typed(key)
        with self.at(key):
            scale, zero = units.to_si(unit, declared.kind)
        value = number * scale + zero
        if declared.positive and value <= 0:
            self.fail(key, "this must be greater than zero. Correct its sign or its value.")
        if not declared.limits.low <= value <= declared.limits.high:
            self.fail(key, declared.limits.fault.format(value=value))
        return value

    def uncertain(self, key: str, name: str) -> Uncertain:
        """A value in SI that may have an uncertainty, which then appears in budgets under `name`."""
        declared = self._declared(key, Value)
        assert declared.uncertain
        if not isinstance(self.content.get(key), Mapping):
            return exact(self.value(key))
        table = self._within(key, with_uncertainty(declared))
        value = exact(table.value("value"))
        if set(table.content) == {"value"}:
            return value
        return value.plus(table.component(declared.kind, name.strip()).term(value.value, value.value))

    def optional(self, key: str, name: str) -> Uncertain | None:
        return self.uncertain(key, name) if key in self else None

    def identity(self, key: str = "id") -> str:
        if self.text(key).startswith("#"):
            self.fail(key, "an id cannot begin with #. Choose another.")
        return self.text(key)

    def source(self, name: str, distribution: str = "normal") -> Source:
        dof = math.inf if self.content.get("dof", "inf") in (math.inf, "inf") else self.value("dof")
        return Source(self.identity() or LOCAL + self.path, name, distribution, dof)

    def component(self, kind: Kind, name: str) -> Component:
        """The standard uncertainty that u, or U with k, or half_width states, as a systematic error."""
        given = [key for key in ("u", "U", "half_width") if key in self]
        if len(given) != 1:
            self.fail(given[-1] if given else "u", "give exactly one of u, U with k, or half_width.")
        key = given[0]
        if key != "U" and "k" in self:
            self.fail("k", "k belongs with U, the expanded uncertainty. Write U, or remove k.")
        divisor = self.value("k") if key == "U" else 1.0
        distribution = "rectangular" if key == "half_width" else "normal"
        if "distribution" in self:
            distribution = self.choice("distribution")
        if key == "half_width":
            if distribution == "normal":
                self.fail("distribution", "a normal distribution has no half-width. Give u, or U with k.")
            divisor = HALF_WIDTHS[distribution]
        number, unit = self.typed(key)
        if number < 0:
            self.fail(key, f"the uncertainty of '{name}' is negative. Give its size, without a sign.")
        # By the power of the reading: absolute, relative, and for a pressure relative for each unit of pressure.
        forms = {TEMPERATURE: [kind], units.PRESSURE: [kind, RATIO, units.DISTORTION]}.get(kind, [kind, RATIO])
        with self.at(key):
            for power, form in enumerate(forms if unit else []):
                if conversion := units.conversion(unit, form):
                    return Component(self.source(name, distribution), number * conversion[0] / divisor, power)
            scale = units.to_si(unit, kind)[0]
        return Component(self.source(name, distribution), number * scale / divisor)

    def correlation(self, key: str) -> float | None:
        """As Component.length: None if systematic, 0 if random, or else a correlation length."""
        declared, given = self.group.by_name[key], self._given(key)
        if not isinstance(declared, Value):
            word = self.choice(key)
        elif isinstance(given, str) and tidy(given)[:1].isalpha():
            word = self._one_of(key, declared.words)
        else:
            return self.value(key)
        return 0.0 if word == "random" else None

    def table(self, key: str, vocabulary: Vocabulary, wanted: str = "diameter") -> Table:
        """The table that a key names, either plainly or as { file = …, sheet = …, … }."""
        source, options, group = self._given(key), Options(), with_options(self._declared(key, TableFile))
        # A mapping without any option holds named columns, of which one may be called "unit" or "height".
        if isinstance(source, Mapping) and set(source) & set(group.by_name) - {"unit", "height", "angle"}:
            details = self._within(key, group)
            source, options = details.content["file"], details._table_options()
        try:
            return self.inputs.table(source, vocabulary, options, self.key(key), wanted)
        except MissingFile as error:
            if self.origin != source:
                self.fail(key, str(error))
            raise

    def _table_options(self) -> Options:
        columns, named_units = self.section("columns"), self.section("units")
        return Options(
            sheet=self.text("sheet") or None,
            decimal=self.choice("decimal") if "decimal" in self else None,
            encoding=self.text("encoding") or None,
            unit=self.text("unit") or None,
            columns={role: tuple(item.text(role) for item in columns.items(role)) for role in columns.content},
            units={role: named_units.text(role) for role in named_units.content},
            select=self.text("select") or None,
            axis=self.choice("axis") if "axis" in self else None,
            height=self.value("height") if "height" in self else None,
            angle=self.value("angle") if "angle" in self else None,
        )


def _example(key: Key) -> str:
    """The form of a key that declares no example of its own."""
    if isinstance(key, Choice):
        return f'"{key.choices[0]}" (or {", ".join(key.choices[1:])})'
    return f'"… {key.kind.example}"' if isinstance(key, Value) else '"table.csv"'
