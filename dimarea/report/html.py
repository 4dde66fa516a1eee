"""A document as one self-contained page, or as a fragment for a notebook."""

import base64
from functools import cache
from typing import TYPE_CHECKING

from dimarea.report.document import Document, Plot, printable
from dimarea.report.layout import FRONT_ROWS, split
from dimarea.report.plotting import svg

if TYPE_CHECKING:
    from jinja2 import Environment


@cache
def _templates() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    return Environment(
        loader=PackageLoader("dimarea.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )


def page(document: Document) -> str:
    front, appendix = split(document)
    plots = [item for item in (*front, *appendix) if isinstance(item, Plot)]
    images = {plot: (number, base64.b64encode(svg(plot)).decode()) for number, plot in enumerate(plots, 1)}
    template = _templates().get_template("page.html")
    return template.render(document=document, front=front, appendix=appendix, images=images, front_rows=FRONT_ROWS)


def fragment(document: Document) -> str:
    return _templates().get_template("fragment.html").render(document=document)
