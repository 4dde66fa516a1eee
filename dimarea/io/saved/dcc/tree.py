"""The elements of a certificate: how they are written, and how a file is held against them."""

import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_NAMESPACES = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si"}
# What XML cannot hold, and what would reorder the text on a screen.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_NO_CONTENT = re.compile(r"#line|xmlns(:.*)?|.*:schemaLocation")


@dataclass(frozen=True)
class Node:
    """An element. A number may be read back `slack` away, as another machine rounds what it derives otherwise."""

    tag: str
    content: "str | float | tuple[Node, ...]"
    attributes: dict[str, str] = field(default_factory=dict)
    slack: float = 0.0


def group(tag: str, *children: Node | None, **attributes: str) -> Node:
    return Node(tag, tuple(child for child in children if child), attributes)


def text(tag: str, content: str, **attributes: str) -> Node:
    """Text on one line, with each control character spelled out as its code."""
    spelled = _CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", content)
    return Node(tag, " ".join(spelled.split()), attributes)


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


def difference(found: Element, wanted: Node) -> tuple[Element, str] | None:
    """The first element that is not as wanted, and how. Prefixes, spacing and the spelling of numbers do not count."""
    tag = wanted.tag.partition(":")[2]
    if found.tag != tag:
        return found, f"<{found.tag[:40]}> stands in place of <{tag}>"
    if {key: value for key, value in found.items() if not _NO_CONTENT.fullmatch(key)} != wanted.attributes:
        return found, f"<{tag}> has other attributes"
    children, content = (wanted.content, "") if isinstance(wanted.content, tuple) else ((), wanted.content)
    shown = " ".join(" ".join([found.text or "", *(child.tail or "" for child in found)]).split())
    if not _same(shown, content, wanted.slack):
        return found, f"<{tag}> shows {shown[:60]!r} in place of {str(content)[:60]!r}"
    for child, node in zip(found, children, strict=False):
        if fault := difference(child, node):
            return fault
    if len(found) > len(children):
        return found[len(children)], f"<{found[len(children)].tag[:40]}> was added"
    if len(found) < len(children):
        return found, f"<{tag}> lacks a <{children[len(found)].tag.partition(':')[2]}>"
    return None


def _same(shown: str, content: str | float, slack: float) -> bool:
    if isinstance(content, str):
        return shown == content
    try:
        return abs(float(shown) - content) <= slack
    except ValueError:
        return False
