"""Remake the README's picture of the page. It needs the test extra and Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests"))


def remake():
    from browsing import chromium, settled, with_plots
    from serving import running

    with tempfile.TemporaryDirectory() as folder, running(folder) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.goto(address)
        page.get_by_role("button", name="Open example").click()
        for name in ("roundness.csv", "straightness.csv"):  # so that the budget comes into view
            settled(page)
            page.get_by_role("button", name=f"Remove {name}").click()
        with_plots(page)
        page.evaluate("document.activeElement.blur(); document.querySelector('article').scrollIntoView()")
        page.mouse.move(0, 0)
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(96, dither=Image.Dither.NONE).save(HERE / "page.png", optimize=True)


if __name__ == "__main__":
    remake()
