"""The types of the saved keys that are read back. A wrong one could otherwise pass for another meaning."""

from typing import Any

from dimarea.errors import InputError

# A dict stands for an object, with "*" for any key; a list for an array; and a tuple for a choice.
_NONE = type(None)
_NUMBER = (int, float)
_TEXT = (str, _NONE)
_DOF = (*_NUMBER, _NONE, "of any size")
_CORRELATIONS = {
    "errors": [
        {
            "id": str,
            "name": str,
            "distribution": str,
            "dof": (*_DOF, [_DOF]),
            "aliases": [str],
            "part": str,
            "positions": [_NUMBER],
            "length": _NUMBER,
        }
    ],
    "quantities": {
        "*": {"value": _NUMBER, "u": _NUMBER, "unit": str, "contributions": [{"error": int, "signed": [_NUMBER]}]}
    },
}
_OF_AN_AREA = {
    "name": str,
    "complete": bool,
    "pressure_range_Pa": ([_NUMBER], _NONE),
    "calibration": ({"fluid": _TEXT, "fluid_law": _TEXT, "area": str}, _NONE),
}
_DOCUMENT = {
    **_CORRELATIONS,
    **_OF_AN_AREA,
    **dict.fromkeys(("artefact", "lab", "area", "mode", "estimator"), _TEXT),
    "warnings": [str],
    "inputs": [{"name": str, "sha256": str}],
    "tables": [{"input": str}],
    "reference_temperature": {"value": _NUMBER},
    "certificate": {"*": str},
    "measurements": {"*": str},
    "operation": ({"flow": str, "outlet_pressure_Pa": _NUMBER}, _NONE),
    "artefacts": [{"name": str, "knapp_hartung": ({"inflation": _NUMBER, "dof": int}, _NONE)}],
    "units": [{**_OF_AN_AREA, "constants": _CORRELATIONS}],
}
_LARGEST = 1e100  # so that squares stay finite


def check_types(document: dict[str, Any], origin: str) -> None:
    if (path := _fault(document, _DOCUMENT)) is not None:
        raise InputError(
            f"{origin}, key '{path.lstrip('.')[:80]}': the saved result is damaged, as this holds a value of the wrong "
            "type or size. Run its job again."
        )


def _fault(value: Any, wanted: Any) -> str | None:
    """The path to the first value that is not as wanted, if there is one."""
    choices = wanted if isinstance(wanted, tuple) else (wanted,)
    if type(value) in choices:
        bounded = type(value) in _NUMBER and "of any size" not in choices
        return "" if bounded and not abs(value) < _LARGEST else None
    for shape in choices:
        if isinstance(shape, dict) and isinstance(value, dict):
            for key, item in value.items():
                if (inner := shape.get(key, shape.get("*"))) and (path := _fault(item, inner)) is not None:
                    return f".{key}{path}"
            return None
        if isinstance(shape, list) and isinstance(value, list):
            for i, item in enumerate(value):
                if (path := _fault(item, shape[0])) is not None:
                    return f"[{i}]{path}"
            return None
    return ""
