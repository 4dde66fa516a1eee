"""Holding what a certificate means against its embedded result. Prose and added administrative detail may differ."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from xml.etree.ElementTree import Element

from dimarea.io.saved.dcc.contents import WARNING, Quantities
from dimarea.io.saved.dcc.figures import CONDITION, Figure, required
from dimarea.io.saved.dcc.tree import one_line
from dimarea.io.saved.versions import Document

Fault = tuple[Element, str]

# Where each entry of [certificate] stands in the administrative data.
_ENTRIES = {
    "number": "coreData/uniqueIdentifier",
    "country": "coreData/countryCodeISO3166_1",
    "start": "coreData/beginPerformanceDate",
    "end": "coreData/endPerformanceDate",
    "location": "coreData/performanceLocation",
    "item": "items/item/name/content",
    "serial": "items/item/identifications/identification/value",
    "laboratory": "calibrationLaboratory/contact/name/content",
    "responsible": "respPersons/respPerson/person/name/content",
    "customer": "customer/name/content",
    "customer_country": "customer/location/countryCode",
}
# Further people, identifications and translations may stand beside these.
_ONE_OF_SEVERAL = ("item", "serial", "laboratory", "responsible", "customer")
_MEASUREMENT = "measurementResults/measurementResult"
# What a quantity may have besides its figures.
_PROSE = ("name", "description", "usedMethods", "usedSoftware", "measuringEquipments", "measurementMetaData")
_DEEPEST = 10  # no figure lies deeper, and the paths of an endless nest would fill the memory


def faults(root: Element, result: Document, quantities: Quantities) -> Iterator[Fault]:
    """Each element that contradicts the result, and how."""
    yield from _quantities(root, result, quantities)
    labels = result["certificate"]
    entries = [(key, path) for key, path in _ENTRIES.items() if key != "location" or key in labels]
    for key, path in [*entries, ("country", "calibrationLaboratory/contact/location/countryCode")]:
        found = root.findall(f"administrativeData/{path}")
        yield from _entry(root, found, f"its {key}", labels[key], key in _ONE_OF_SEVERAL)
    yield from _entry(root, root.findall(f"{_MEASUREMENT}/name/content"), "its result's name", result["name"], True)
    statements = [each for each in root.iterfind("administrativeData/statements/*") if WARNING in ref_types(each)]
    shown = {_text(content) for each in statements for content in each.iterfind("declaration/content")}
    for warning in result["warnings"]:
        if one_line(warning) not in shown:
            yield root, f"it lacks the warning {warning[:60]!r}"


def ref_types(element: Element) -> list[str]:
    """Ours, of the list that a refType may be."""
    return [word for word in element.get("refType", "").split() if word.startswith("dimarea_")]


def _entry(root: Element, found: Sequence[Element], what: str, wanted: str, among: bool) -> Iterator[Fault]:
    others = [each for each in found if _text(each) != one_line(wanted)]
    if not found:
        yield root, f"{what} is missing"
    elif others and not (among and len(others) < len(found)):
        yield others[0], f"{what} is {_text(others[0])[:60]!r} in place of {wanted[:60]!r}"


def _quantities(root: Element, result: Document, quantities: Quantities) -> Iterator[Fault]:
    wanted, seen = required(result, quantities), set()
    places = dict.fromkeys(
        root.iterfind(f"{_MEASUREMENT}/influenceConditions/influenceCondition/data/quantity"), CONDITION
    )
    for each in root.iterfind(f"{_MEASUREMENT}/results/result"):
        places |= dict.fromkeys(each.iterfind("data/quantity"), " ".join(ref_types(each)))
    in_results = {each for results in root.iterfind(f"{_MEASUREMENT}/results") for each in results.iter("quantity")}
    for quantity in root.iter("quantity"):
        kind = " ".join(ref_types(quantity))
        if not kind and quantity not in in_results:
            continue  # the laboratory's own, such as the room's humidity
        if kind not in wanted:
            yield quantity, f"the result has no quantity with the refType {quantity.get('refType', '')[:60]!r}"
        elif kind in seen:
            yield quantity, f"it shows {kind} twice"
        elif places.get(quantity) != wanted[kind][0]:
            yield quantity, f"{kind} does not stand in the {wanted[kind][0]}"
        else:
            yield from _figures(quantity, kind, wanted[kind][1])
        seen.add(kind)
    for kind in wanted:
        if kind not in seen:
            yield root, f"it lacks {kind}"


def _figures(quantity: Element, kind: str, wanted: Sequence[Figure]) -> Iterator[Fault]:
    for leaf, figure in zip_longest(_leaves(quantity), wanted):
        if figure is None:
            yield leaf[1], f"<{leaf[1].tag[:40]}> was added to {kind}"
            return
        tag = figure.path.rpartition("/")[2]
        if leaf is None or leaf[0] != figure.path:
            yield leaf[1] if leaf else quantity, f"{kind} lacks a <{tag}> here"
        elif not _same(shown := _text(leaf[1]), figure):
            yield leaf[1], f"<{tag}> of {kind} shows {shown[:60]!r} in place of {str(figure.content)!r}"


def _leaves(quantity: Element) -> Iterator[tuple[str, Element]]:
    """The elements that hold a quantity's figures, or any other text among them, in order and with their paths."""
    waiting = [(each.tag, each) for each in reversed(quantity) if each.tag not in _PROSE]
    while waiting:
        path, element = waiting.pop()
        if path != "real/label" and (_text(element) or not len(element) or path.count("/") > _DEEPEST):
            yield path, element
        waiting += [(f"{path}/{each.tag}", each) for each in reversed(element)]


def _text(element: Element) -> str:
    return " ".join(" ".join([element.text or "", *(child.tail or "" for child in element)]).split())


def _same(shown: str, figure: Figure) -> bool:
    if isinstance(figure.content, str):
        return shown == figure.content
    try:
        return abs(float(shown) - figure.content) <= figure.slack
    except ValueError:
        return False
