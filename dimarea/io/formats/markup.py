"""XML files as a tree, and the formats that are known only well enough to be refused by name."""

import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from dimarea.errors import InputError

_MOST_BYTES = 100_000_000
_MEND = "Export the heights and diameters as CSV or .xlsx, as Calypso's table files, or as QIF 3 results."
_XML = re.compile(rb"\s*<(?:\?xml|!DOCTYPE|!--|[\w:.-]+\s+[\w:.-]+\s*=|[\w:.-]+\s*/>|[\w:.-]+>[^<>,;\t]*<)", re.I)
_Q_DAS = re.compile(rb"\s*K[0-9]{4}(?:/[0-9]+)* [^\r\n]*\s+K[0-9]{4}")


def refuse_foreign(data: bytes, origin: str) -> None:
    start = data[:4000]
    if origin.lower().endswith((".dfq", ".dfd", ".dfx")) or _Q_DAS.match(start):
        name = "a Q-DAS transfer file"
    elif origin.lower().endswith((".dfm", ".ptx")):
        name = "a Zeiss PiWeb file"
    elif re.match(rb"(?i)\s*<(?:!doctype\s+)?html", start):
        name = "a web page (HTML)"
    else:
        return
    raise InputError(f"{origin}: this is {name}, which is not read. {_MEND}")


def is_xml(data: bytes) -> bool:
    return bool(_XML.match(data[:4000]))


def unknown_xml(root: Element, data: bytes, origin: str) -> InputError:
    if root.tag == "digitalCalibrationCertificate":
        return InputError(f"{origin}: this is a digital certificate, not a table. Give it where a saved result goes.")
    start = data[:4000].lower()
    known = {b"piweb": "Zeiss PiWeb XML", b"q-das": "Q-DAS XML", b"office:spreadsheet": "a spreadsheet saved as XML"}
    name = next((name for mark, name in known.items() if mark in start), f"XML that begins with <{root.tag[:40]}>")
    return InputError(f"{origin}: this is {name}, which is not read. {_MEND}")


def parse_xml(data: bytes, origin: str, mend: str = "", most: int = 0) -> Element:
    """The tree of UTF-8 text. Tags lose their prefixes, and each element gains the attribute `#line`."""
    if len(data) > (most := most or _MOST_BYTES):
        raise InputError(f"{origin}: XML larger than the limit of {most / 1e6:g} MB. Export it without points.")
    builder = TreeBuilder()
    parser = expat.ParserCreate("utf-8")
    skipped = data[: len(data) - len(data.lstrip())].count(b"\n")

    def refuse(*_: object) -> None:
        # A DOCTYPE can define text that multiplies without limit, or that stands in other files.
        raise InputError(f"{origin}: this XML has a DOCTYPE, which is not read. {mend or _MEND}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        builder.start(tag.rpartition(":")[2], {**attributes, "#line": str(parser.CurrentLineNumber + skipped)})

    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.buffer_text = True
    try:
        parser.Parse(data.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(
            f"{origin}, row {error.lineno + skipped}: the XML is damaged or cut short "
            f"({expat.ErrorString(error.code)}). {mend or 'Export it again.'}"
        ) from None
    return builder.close()
