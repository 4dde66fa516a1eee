"""Taking the saved result out of a certificate, and holding all that the certificate shows against it."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from dimarea.errors import InputError
from dimarea.io.formats.markup import parse_xml
from dimarea.io.saved.dcc.layout import EMBEDDED, LAYOUT, certificate
from dimarea.io.saved.dcc.tree import difference
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated
from dimarea.io.text.files import MOST_BYTES

_MEND = "Use the certificate as dimarea wrote it, or ask its laboratory for the saved result."


@dataclass(frozen=True)
class Opened:
    """A certificate that is not yet checked, and the JSON that it carries."""

    origin: str
    root: Element
    encoded: str
    json: bytes

    def check(self, result: Document, quantities: Mapping[str, Stated]) -> None:
        if fault := difference(self.root, certificate(result, quantities, self.encoded)):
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
    carrier = next((each for each in root.iter("byteData") if each.get("refType") == EMBEDDED), None)
    if carrier is None:
        raise InputError(
            f"{origin}: this certificate has no embedded result, and its visible values do not say which errors it "
            "shares with other results. Ask for one written with --dcc and --embed-result, or for the saved result. "
            "Or type its values and uncertainties into the job or table, where they count as independent."
        )
    layout = root.findtext("administrativeData/refTypeDefinitions/refTypeDefinition/release", LAYOUT).strip()
    if layout != LAYOUT:
        raise InputError(f"{origin}: the certificate's layout {layout[:20]!r} is from a newer dimarea. Upgrade.")
    while root[-1].tag == "Signature" and len(root) > 1:  # signing comes later, and changes no value
        root.remove(root[-1])
    encoded = carrier.findtext("dataBase64", "")
    try:
        return Opened(origin, root, encoded, base64.b64decode("".join(encoded.split()), validate=True))
    except ValueError:
        raise InputError(f"{origin}, line {carrier.get('#line')}: the embedded result is damaged. {_MEND}") from None
