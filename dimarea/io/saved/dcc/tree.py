"""The elements of a certificate, and how they are written."""

import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_NAMESPACES = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si"}
# What XML cannot hold, and what would reorder the text on a screen.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Node:
    """An element with a text, a number or other elements in it."""

    tag: str
    content: "str | float | tuple[Node, ...]"
    attributes: dict[str, str] = field(default_factory=dict)


def group(tag: str, *children: Node | None, **attributes: str) -> Node:
    return Node(tag, tuple(child for child in children if child), attributes)


def one_line(content: str) -> str:
    """Text on one line, with each control character spelled out as its code."""
    spelled = _CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", content)
    return " ".join(spelled.split())


def text(tag: str, content: str, **attributes: str) -> Node:
    return Node(tag, one_line(content), attributes)


def english(tag: str, content: str) -> Node:
    return group(tag, text("dcc:content", content, lang="en"))


def name(content: str) -> Node:
    """A user's name for something, whose language is not known."""
    return group("dcc:name", text("dcc:content", content))


def serialised(root: Node) -> bytes:
    element = _element(root)
    element.attrib = _NAMESPACES | element.attrib
    ElementTree.indent(element)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(element, "unicode")}\n'.encode()


def _element(node: Node) -> Element:
    element = Element(node.tag, node.attributes)
    if isinstance(node.content, tuple):
        element.extend([_element(child) for child in node.content])
    else:
        element.text = str(node.content)
    return element
