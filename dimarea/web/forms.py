"""A job's declared keys as labelled fields, and a field's text back into the job."""

import datetime
import json
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from dimarea.errors import InputError
from dimarea.io.jobs.keys.common import with_options, with_uncertainty
from dimarea.io.jobs.keys.kinds import Choice, Date, Flag, Group, Key, TableFile, Value, Whole
from dimarea.io.text.units import RATIO
from dimarea.web.work import Keys

Path = tuple[str | int, ...]
# The text of a field that is to stay in the job while it is still empty, so that the job is refused meanwhile.
BLANK = " "
_LABELS = {"dof": "Degrees of freedom", "lambda": "λ", "lambda2": "λ₂", "monte_carlo": "Monte Carlo trials"}


@dataclass
class Field:
    """With `choices`, which are pairs of a value and its words, it is a list to pick from.

    `detail` holds the keys that may stand with the value, such as its uncertainty.
    A `stray` one is not declared, or has a form that no field can show: it can only be removed.
    `key` is the path of the job's key, if that is not the control's own.
    """

    path: Path
    label: str
    help: str = ""
    text: str = ""
    hint: str = ""
    choices: Sequence[tuple[str, str]] = ()
    words: Sequence[str] = ()
    detail: "Form | None" = None
    stray: bool = False
    key: Path = ()
    error: str = ""


@dataclass
class Form:
    """A table of keys. One that is `many` has a form for each of its entries."""

    path: Path
    label: str
    help: str = ""
    fields: list[Field] = field(default_factory=list)
    forms: list["Form"] = field(default_factory=list)
    many: bool = False
    error: str = ""

    def places(self) -> Iterator["Field | Form"]:
        yield self
        for each in self.fields:
            yield from [*each.detail.places(), each] if each.detail else [each]
        for form in self.forms:
            yield from form.places()

    @property
    def given(self) -> int:
        return sum(bool(each.text) for each in self.places() if isinstance(each, Field))

    @property
    def faulty(self) -> bool:
        return any(each.error for each in self.places())


def dotted(path: Path) -> str:
    """As a refusal names it."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def mark(forms: Sequence[Form], key: str, message: str) -> Field | Form | None:
    """Put a refusal beside its field, or else beside the nearest that holds it."""

    def name(place: Field | Form) -> str:
        return dotted(place.key if isinstance(place, Field) and place.key else place.path)

    near = [
        each
        for form in forms
        for each in form.places()
        if each.path and f"{key}.".startswith((f"{name(each)}.", f"{name(each)}["))
    ]
    if not near:
        return None
    nearest = max(reversed(near), key=lambda each: len(each.path))
    rest = key.removeprefix(name(nearest)).lstrip(".")
    nearest.error = f"{label(rest)}: {message}" if rest else message
    return nearest


def label(name: str) -> str:
    return _LABELS.get(name) or (name if len(name) == 1 else name[0].upper() + name[1:].replace("_", " "))


def _long_form(key: Key) -> tuple[Group, str] | None:
    """The table that may stand in place of a value, and the key that the value then has."""
    if isinstance(key, TableFile):
        return with_options(key), "file"
    return (with_uncertainty(key), "value") if isinstance(key, Value) and key.uncertain else None


def form_of(group: Group, content: Keys, path: Path = (), without: Collection[str] = ()) -> Form:
    """Every key that is declared or given appears, except those `without`, which another control shows."""
    form = Form(path, label(group.name), _plain(group.help))
    for key in group.keys:
        value, place = content.get(key.name), (*path, key.name)
        if key.name in without:
            continue
        if key.many and _long_form(key) and isinstance(value, list) and value:  # each has a detail of its own
            for i, each in enumerate(value):
                form.fields.append(field_of(replace(key, many=False), each, (*place, i)))
                form.fields[-1].label = f"{label(key.name)} {i + 1}"
        elif not isinstance(key, Group):
            form.fields.append(field_of(key, value, place))
        elif key.many and is_list_of_tables(value or []):
            entries = [form_of(key, each, (*place, i)) for i, each in enumerate(value or [])]
            for i, entry in enumerate(entries, 1):
                entry.label, entry.help = f"{entry.label} {i}", ""
            form.forms.append(Form(place, label(key.name), _plain(key.help), forms=entries, many=True))
        elif not key.many and isinstance(value, dict | None):
            if value or group.by_name.keys().isdisjoint({"file"}):  # a table's dozens of roles appear only when given
                form.forms.append(form_of(key, value or {}, place))
        else:
            form.fields.append(_stray(place, value))
    unknown = [name for name in content if name not in group.by_name and name not in without]
    form.fields += [_stray((*path, name), content[name]) for name in unknown]
    return form


def is_list_of_tables(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)


def _stray(path: Path, value: object) -> Field:
    return Field(path, str(path[-1]), text=json.dumps(value, default=str, ensure_ascii=False), stray=True)


def _plain(text: str) -> str:
    return text.replace("`", "")


def field_of(key: Key, value: Any, path: Path) -> Field:
    made = Field(path, label(key.name), _plain(key.help))
    if long := _long_form(key):
        group, main = long
        content = value if isinstance(value, dict) else {}
        value = content.get(main) if isinstance(value, dict) else value
        if value is not None or content:
            made.detail = form_of(group, content, path, {main})
            made.detail.label, made.detail.help = "Its uncertainty" if main == "value" else "How to read it", ""
    several = value if isinstance(value, list) and key.many else [value]
    if any(isinstance(each, dict | list) for each in several):
        return _stray(path, value)
    made.text = "; ".join(_text(each) for each in several)
    made.hint = _text(key.default) or _plain(key.otherwise)
    if key.many:
        made.help += " Separate several with semicolons."
    if isinstance(key, Choice | Flag):
        words = key.choices if isinstance(key, Choice) else ("yes", "no")
        made.choices = [("", f"({made.hint})" if made.hint else "–"), *((word, word) for word in words)]
        if isinstance(key, Flag) and isinstance(value, str):
            made.text = f'"{value}"'  # which is no flag, whatever it says
        offer(made)
    elif isinstance(key, Date):
        made.hint = "YYYY-MM-DD"
    elif isinstance(key, Value | Whole):
        made.words = key.words
        if isinstance(key, Value) and key.kind is not RATIO and not made.hint:
            made.hint = f"… {key.kind.example}"
    return made


def offer(made: Field) -> None:
    """What the job says is always among the choices, right or wrong."""
    made.text = next((word for word, _ in made.choices if word.lower() == made.text.lower()), made.text)
    if made.text not in dict(made.choices):
        made.choices = [*made.choices, (made.text, made.text)]


def _text(value: object) -> str:
    return "" if value is None else ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _value(key: Key, text: str) -> Any:
    """Text stays as it was typed, so that a bad entry comes back to its field."""
    if isinstance(key, Flag):
        return {"yes": True, "no": False}.get(text, text)
    if isinstance(key, Whole) or (isinstance(key, Value) and key.kind is RATIO):
        return int(text) if re.fullmatch("0|[1-9][0-9]{0,14}", text) else text
    if isinstance(key, Date):
        with suppress(ValueError):
            return datetime.date.fromisoformat(text)
    return text


def put(group: Group, content: Keys, path: Path, text: str) -> None:
    """Set the key at `path`, or remove it if the text is empty. No other key changes."""
    name, rest = str(path[0]), path[1:]
    key, value = group.by_name.get(name), content.get(name)
    long = _long_form(key) if key else None
    if not rest and (not text and (not long or not isinstance(value, dict))):
        content.pop(name, None)
    elif key and long and rest and isinstance(rest[0], int):
        several, i = content.setdefault(name, []), rest[0]
        one = {name: several[i]} if i < len(several) else {}
        put(Group(name, "", (replace(key, many=False),)), one, (name, *rest[1:]), text or BLANK * (not rest[1:]))
        several[i : i + 1] = one.values()
        if all(each == "" for each in several):
            several.clear()
    elif long and (rest or isinstance(value, dict)):
        inner = value if isinstance(value, dict) else {} if value is None else {long[1]: value}
        put(long[0], inner, rest or (long[1],), text)
        content[name] = inner[long[1]] if set(inner) == {long[1]} else inner
    elif isinstance(key, Group) and rest:
        _put_within(key, content, rest, text)
    elif key and not isinstance(key, Group) and not rest:
        values = [_value(key, each.strip()) for each in (text.split(";") if key.many else [text])]
        content[name] = values if len(values) > 1 else values[0]
    else:
        raise InputError(f"The job has no key '{dotted(path)}'.")
    if content.get(name) in ({}, []) and not (key and key.required):
        del content[name]


def _put_within(group: Group, content: Keys, path: Path, text: str) -> None:
    if not group.many:
        put(group, content.setdefault(group.name, {}), path, text)
    elif path[1:]:
        put(group, content[group.name][path[0]], path[1:], text)
    else:
        del content[group.name][path[0]]


def add_entry(content: Keys, path: Path) -> None:
    """A further, empty entry in a list of tables."""
    holder: Any = content
    for step in path[:-1]:
        holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
    holder.setdefault(path[-1], []).append({})
