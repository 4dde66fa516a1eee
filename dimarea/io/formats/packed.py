"""The zipped XML of .xlsx and .ods files, within limits."""

import io
import zipfile
from contextlib import suppress
from xml.parsers import expat

from dimarea.errors import InputError

MOST_UNPACKED = 100_000_000


def open_archive(data: bytes, origin: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
        raise InputError(f"{origin}: unpacks to more than the limit of {MOST_UNPACKED / 1e6:g} MB. Save it as CSV.")
    return archive


def refuse_doctype(archive: zipfile.ZipFile, member: str, origin: str) -> None:
    """A DOCTYPE can define text that multiplies without limit. No spreadsheet program writes one for its cells."""
    started: list[object] = []

    def refuse(*_: object) -> None:
        raise InputError(f"{origin}: its XML has a DOCTYPE, which is not read. Save it again as .xlsx, .ods or CSV.")

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, _: started.append(tag)
    with archive.open(member) as stream, suppress(expat.ExpatError):  # a picture, say
        while not started and (piece := stream.read(2048)):
            parser.Parse(piece)
