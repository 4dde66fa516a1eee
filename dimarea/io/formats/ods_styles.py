"""The styles of an OpenDocument spreadsheet: number formats, and which sheets are hidden."""

from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from dimarea.io.formats.cell_formats import Format, Section

NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")


def local(name: str) -> str:
    """A tag without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(key): value for key, value in element.items()}


@dataclass
class Styles:
    hidden_sheets: set[str] = field(default_factory=set)
    _cells: dict[str, dict[str, str]] = field(default_factory=dict)
    _formats: dict[str, Format] = field(default_factory=dict)
    _conditions: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    _found: dict[str, list[Section]] = field(default_factory=dict)

    def add(self, style: Element) -> None:
        own, children = attributes(style), [(local(child.tag), attributes(child)) for child in style]
        name = own.get("name", "")
        if local(style.tag) in NUMBER_STYLES:
            self._formats[name] = _format(style)
            self._conditions[name] = [
                (each["condition"].removeprefix("value()").strip(), each["apply-style-name"])
                for tag, each in children
                if tag == "map"
            ]
        elif own.get("family") == "table-cell":
            self._cells[name] = own
        elif any(tag == "table-properties" and each.get("display") == "false" for tag, each in children):
            self.hidden_sheets.add(name)

    def sections(self, cell_style: str) -> list[Section]:
        """The number format of a cell's style, which may be inherited. Empty if there is none."""
        if cell_style not in self._found:
            style, name = self._cells.get(cell_style, {}), ""
            for _ in range(50):  # styles may inherit in a circle
                name = name or style.get("data-style-name", "")
                style = self._cells.get(style.get("parent-style-name", ""), {})
            listed = [*self._conditions.get(name, []), ("", name)]
            self._found[cell_style] = [(test, self._formats[each]) for test, each in listed if each in self._formats]
        return self._found[cell_style]


def _format(style: Element) -> Format:
    percent, literal, divisor, digits = local(style.tag) == "percentage-style", "", 1.0, False
    for child in style.iter():
        tag = local(child.tag)
        if tag in ("text", "embedded-text", "currency-symbol"):
            literal += child.text or ""
        elif tag in ("number", "scientific-number", "fraction", "text-content"):
            digits, divisor = True, float(attributes(child).get("display-factor", 1))
    if not 0 < divisor < 1e30:
        raise ValueError
    return Format(literal.replace("%", "", 1) if percent else literal, percent, divisor, digits)
