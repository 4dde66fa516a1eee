"""Taking the saved result out of a certificate, and refusing a certificate that contradicts it."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from dimarea.errors import InputError
from dimarea.io.formats.markup import parse_xml
from dimarea.io.saved.dcc.check import faults, ref_types
from dimarea.io.saved.dcc.contents import EMBEDDED, LAYOUT
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated
from dimarea.io.text.files import MOST_BYTES

_MEND = "Use the certificate as dimarea wrote it, or ask its laboratory for the saved result."


@dataclass(frozen=True)
class Opened:
    """A certificate that is not yet checked, and the JSON that it carries."""

    origin: str
    root: Element
    json: bytes

    def check(self, result: Document, quantities: Mapping[str, Stated]) -> None:
        if fault := next(faults(self.root, result, quantities), None):
            element, how = fault
            raise InputError(
                f"{self.origin}, line {element.get('#line')}: the certificate differs from its embedded result, as "
                f"{how}. One of them was edited. {_MEND}"
            )


def opened(data: bytes, origin: str) -> Opened:
    """Nothing outside the file is opened: no schema, and no entity."""
    root = parse_xml(data, origin, _MEND, MOST_BYTES)
    if root.tag != "digitalCalibrationCertificate":
        raise InputError(
            f"{origin}: this XML is no digital calibration certificate. Give a file that dimarea wrote with --save, "
            "or with --dcc and --embed-result."
        )
    carriers = [each for each in root.iter("byteData") if EMBEDDED in ref_types(each)]
    if not carriers:
        raise InputError(
            f"{origin}: this certificate has no embedded result, and its visible values do not say which errors it "
            "shares with other results. Ask for one written with --dcc and --embed-result, or for the saved result. "
            "Or type its values and uncertainties into the job or table, where they count as independent."
        )
    carrier = carriers[-1]
    if len(carriers) > 1:
        raise InputError(f"{origin}, line {carrier.get('#line')}: this is a second embedded result. {_MEND}")
    for definition in root.iterfind("administrativeData/refTypeDefinitions/refTypeDefinition"):
        layout = definition.findtext("release", LAYOUT).strip()
        if definition.findtext("namespace", "").strip() == "dimarea" and layout != LAYOUT:
            raise InputError(f"{origin}: the certificate's layout {layout[:20]!r} is from a newer dimarea. Upgrade.")
    encoded = carrier.findtext("dataBase64", "")
    try:
        return Opened(origin, root, base64.b64decode("".join(encoded.split()), validate=True))
    except ValueError:
        raise InputError(f"{origin}, line {carrier.get('#line')}: the embedded result is damaged. {_MEND}") from None
