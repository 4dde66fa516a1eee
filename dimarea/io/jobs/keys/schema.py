"""A JSON Schema for each kind of job, with which an editor can check and complete it."""

import math
from typing import Any

from dimarea.io.jobs.keys import area, balances
from dimarea.io.jobs.keys.common import UNCERTAINTY, with_options, with_uncertainty
from dimarea.io.jobs.keys.kinds import Choice, Country, Date, Flag, Group, Key, TableFile, Uncertainty, Value, Whole
from dimarea.io.text.units import RATIO

JOBS = {job.name: job for job in (area.AREA_JOB, balances.CROSSFLOAT_JOB, balances.PRESSURE_JOB, balances.ADJUST_JOB)}
# Text that starts with a number. Its unit and range are checked when the job is read.
_TYPED = {"type": "string", "pattern": "^\\s*[-+−]?[.,]?[0-9]"}

Schema = dict[str, Any]


def job_schema(name: str) -> Schema:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A dimarea {name.replace('-', ' ')}",
        **_described(JOBS[name]),
        "$defs": {key.name: _described(key) for key in UNCERTAINTY},
    }


def _described(key: Key) -> Schema:
    schema = _one(key)
    if key.many:
        several = {"type": "array", "items": schema}
        schema = several if isinstance(key, Group) else {"anyOf": [schema, several]}
    default = {} if key.default is None else {"default": key.default}
    return {"description": key.help, **default, **schema}


def _one(key: Key) -> Schema:
    """The forms of a single entry."""
    forms: list[Schema]
    match key:
        case Group():
            return _table(key)
        case Flag():
            return {"type": "boolean"}
        case Choice():
            return {"enum": list(key.choices)}
        case Country():
            return {"type": "string", "pattern": "^[A-Za-z]{2}$"}
        case Date():  # no type, as JSON has none for TOML's own dates
            return {"pattern": "^([0-9]{4}-[0-9]{1,2}-[0-9]{1,2}|[0-9]{1,2}[.] ?[0-9]{1,2}[.] ?[0-9]{4})$"}
        case Whole():
            forms = [{"type": "integer", "minimum": key.least}, _TYPED, *({"const": word} for word in key.words)]
        case Uncertainty():
            forms = [_TYPED, {"type": "number", "minimum": 0}]
        case TableFile():
            forms = [{"type": "string"}, _table(with_options(key))]
        case Value():
            forms = [{"type": "string"} if key.saved else _TYPED, *({"const": word} for word in key.words)]
            if key.kind is RATIO:
                forms.append(_plain_number(key))
            if key.uncertain:
                forms.append(_table(with_uncertainty(key)))
        case _:
            return {"type": "string"}
    return forms[0] if len(forms) == 1 else {"anyOf": forms}


def _plain_number(key: Value) -> Schema:
    bounds = {
        "minimum": key.limits.low,
        "maximum": key.limits.high,
        "exclusiveMinimum": 0 if key.positive else math.inf,
    }
    return {"type": "number", **{name: bound for name, bound in bounds.items() if math.isfinite(bound)}}


def _table(group: Group) -> Schema:
    return {
        "type": "object",
        "properties": {
            key.name: {"$ref": f"#/$defs/{key.name}"} if key in UNCERTAINTY else _described(key) for key in group.keys
        },
        "required": [key.name for key in group.keys if key.required],
        "additionalProperties": False,
    }
