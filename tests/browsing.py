"""Real Chromium, for a server of the test's own."""

import shutil
from contextlib import contextmanager
from pathlib import Path

QUIET = [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class NoBrowser(Exception):
    pass


@contextmanager
def chromium():
    """The system's, or else Playwright's own."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = shutil.which("chromium") or playwright.chromium.executable_path
        if not Path(path).exists():
            raise NoBrowser("there is no Chromium: install it, or run `playwright install chromium`")
        with playwright.chromium.launch(executable_path=path, args=QUIET) as browser:
            yield browser


def settled(page):
    """Wait until every edit is answered, and its calculation has ended."""
    page.wait_for_selector("body:not(.stale) > #page:not([data-busy])")


def with_plots(page):
    settled(page)
    page.locator("#result img[src]").first.evaluate("image => image.decode()")
