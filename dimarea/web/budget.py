"""The budget of an area job: a line for each component, asked for and echoed in plain words."""

import math
from dataclasses import dataclass

import tomli_w

from dimarea.errors import InputError
from dimarea.io.jobs.keys.area import COMPONENT
from dimarea.io.jobs.section import Section
from dimarea.io.tables.inputs import Inputs
from dimarea.io.text.units import LENGTH
from dimarea.web.forms import BLANK, Field, Form, dotted, field_of, form_of, is_list_of_tables, mark, offer, put
from dimarea.web.refusals import at_key
from dimarea.web.work import Keys

SIZES = {"u": "standard, u", "U": "expanded, U", "half_width": "half-width, ±a"}
_ON = {
    "piston": "the piston",
    "cylinder": "the cylinder",
    "both": "both parts alike",
    "opposite": "both, in opposite senses",
}
_OF = {
    "radius": "radii",
    "diameter": "diameters",
    "height": "heights",
    "roundness": "roundness traces",
    "straightness": "straightness traces",
    "form": "form between heights",
}
_ALONG = {"systematic": "the same at every height", "random": "new at each height", BLANK: "alike within a length"}
_MATRICES = ("covariance", "correlation_matrix")


@dataclass
class Line:
    """`form` has the fields that every line needs, and as its one form the rest. `stated` is the key of its size."""

    form: Form
    stated: str
    echo: str


def lines(keys: Keys) -> list[Line]:
    components = keys.get("component", [])
    return [_line(i, each) for i, each in enumerate(components)] if is_list_of_tables(components) else []


def _line(index: int, content: Keys) -> Line:
    path = ("component", index)

    def asked(name: str, label: str, words: dict[str, str] | None = None, hint: str = "") -> Field:
        made = field_of(COMPONENT.by_name[name], content.get(name), (*path, name))
        made.label, made.hint, made.help, made.words = label, hint, "", ()
        if words:
            made.choices = [("", "Choose…"), *((word, words.get(word, word)) for word, _ in made.choices[1:])]
        return made

    stated = _stated(content)
    fields = [asked("name", "Name"), asked("on", "Acts on", _ON), asked("of", "An error of the", _OF)]
    # One control serves u, U and a, so that a figure typed just after a change of kind is taken as the new kind.
    size = asked(stated, "Uncertainty", hint="30 nm or 0.3 ppm")
    size.key, size.path = size.path, (*path, "size")
    fields.append(size)
    if stated == "U" or "k" in content:
        fields.append(asked("k", "k"))
    along = asked("correlation", "Along the part it is")
    is_length = "correlation" in content and not along.text[:1].isalpha()
    along.text, along.choices = BLANK if is_length else along.text, [("", "Choose…"), *_ALONG.items()]
    offer(along)
    fields += [along, asked("correlation", "That length", hint="10 mm")] if is_length else [along]
    shown = {str((each.key or each.path)[-1]) for each in fields}
    rest = form_of(COMPONENT, content, path, shown | (SIZES.keys() - content.keys()) | {"k"})
    rest.fields.sort(key=lambda each: each.path[-1] in (*_MATRICES, "unit"))
    rest.label, rest.help, rest.path = "Distribution, degrees of freedom, id, matrices", "", (*path, "more")
    form = Form(path, f"Line {index + 1}", fields=fields, forms=[rest])
    try:
        return Line(form, stated, _echo(Section(content, COMPONENT, Inputs(), "job", dotted(path))))
    except InputError as error:  # the job itself is refused only for its first fault
        mark([form], *at_key(str(error), "job"))
        return Line(form, stated, "")


def _echo(section: Section) -> str:
    """The line as the job's own reader takes it."""
    on, of = section.choice("on"), section.choice("of")
    if "covariance" in section:
        source, size = section.source(""), f"The covariance in {section.text('covariance')}"
    else:
        component = section.component(LENGTH, section.text("name"))
        u = f"{component.u * 1e6:.4g} ppm" if component.power else _length(component.u)
        source, size = component.source, f"A standard uncertainty of {u} ({component.source.distribution})"
    along = _along(section, on, of)
    whose = "both parts" if on in ("both", "opposite") else f"the {on}"
    sense = ", larger in the bore where smaller on the piston" if on == "opposite" else ""
    dof = f" It has {source.dof:g} degrees of freedom." if math.isfinite(source.dof) else ""
    shared = f" Every job with the id “{section.identity()}” shares this error." if section.identity() else ""
    return f"{size} in the {_OF.get(of, of)} of {whose}{sense}: {along}.{dof}{shared}"


def _along(section: Section, on: str, of: str) -> str:
    if matrix := next((key for key in _MATRICES if key in section), None):
        return f"correlated as in {section.text(matrix)}"
    length = section.correlation("correlation")
    if length is None:
        return "one error, which does not average out"
    apart = ", and independent between the parts" if on in ("both", "opposite") else ""
    if length:
        return f"correlated over {_length(length)}{apart}"
    return f"new {'in each circle' if of == 'roundness' else 'at each height'}, so that it averages out{apart}"


def _length(metres: float) -> str:
    scale, unit = (1e9, "nm") if metres < 1e-6 else (1e6, "µm") if metres < 1e-3 else (1e3, "mm")
    return f"{metres * scale:.4g} {unit}"


def add_line(keys: Keys) -> None:
    components = keys.setdefault("component", [])
    components.append({"name": f"component {len(components) + 1}"})


def _stated(content: Keys) -> str:
    return next((name for name in SIZES if name in content), "u")


def resize(content: Keys, text: str) -> None:
    """Emptied, U or a stays in the job, to say what kind of figure is to come."""
    stated = _stated(content)
    put(COMPONENT, content, (stated,), text or BLANK * (stated != "u"))


def restate(content: Keys, stated: str) -> None:
    """The same figure as another kind of size. k goes with U, and is for the user to give."""
    old = _stated(content)
    if stated in SIZES and stated not in content:
        content[stated] = content.pop(old, "")
        if stated != "U":
            content.pop("k", None)


def as_file(keys: Keys) -> bytes:
    opening = "# A budget for dimarea. Drop it on the page, or copy its lines to the end of an area job.\n\n"
    return (opening + tomli_w.dumps({"component": keys.get("component", [])})).encode()


def is_budget(keys: Keys) -> bool:
    return set(keys) == {"component"} and is_list_of_tables(keys["component"])


def load(keys: Keys, budget: Keys) -> str:
    """Add a budget's lines, and say what became of them. One that is here already must not count twice."""

    def same(a: Keys, b: Keys) -> bool:
        alike = a.get("name") == b.get("name") or ("id" in a and a["id"] == b.get("id"))
        return alike and all(a.get(key) == b.get(key) for key in ("on", "of"))

    before, new = keys.get("component", []), budget["component"]
    kept = [each for each in before if not any(same(each, other) for other in new)]
    keys["component"] = [*kept, *new]
    replaced = f", in place of {len(before) - len(kept)} with the same name or id" if kept != before else ""
    others = f" The {len(kept)} other line(s) were kept." if kept else ""
    return f"The budget gave {len(new)} line(s){replaced}.{others}"
