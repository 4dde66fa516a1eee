"""The files that a result can be downloaded as."""

import dimarea
from dimarea.io.saved import gtc
from dimarea.io.text.files import too_large_to_read

ENDINGS = {
    "report": ".html",
    "save": ".json",
    "xlsx": ".xlsx",
    "gtc": "-gtc.json",
    "dcc": ".xml",
    "dcc_with_result": "-with-result.xml",
}


def made(result: "dimarea.Result", output: str, name: str) -> tuple[bytes, list[str]]:
    """The file, and the warnings that the command gives when it writes it."""
    if output == "gtc":
        archive = gtc.archive(result._stated, result._fields, result.warnings)
        return archive.content, list(archive.warnings)
    content = result._render(output)
    is_read_back = output in ("save", "dcc_with_result")
    return content, too_large_to_read(name, len(content)) if is_read_back else []
