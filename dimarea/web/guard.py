"""What every request must pass before the page sees it, and what every answer carries.

The page has no accounts, and any web site that the user has open can send requests to a local port.
"""

import secrets
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

MOST_UPLOAD = 50_000_000  # bytes in one request

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    ("Content-Security-Policy", _POLICY),
    ("X-Content-Type-Options", "nosniff"),
    # The address holds the token. With "no-referrer" a browser would hide the Origin from us too.
    ("Referrer-Policy", "same-origin"),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("Cache-Control", "no-store"),
]
_OPEN_IT = "Open the whole address that `dimarea serve` printed. It is new at each start."


def _refusal(environ: WSGIEnvironment, host: str, token: str) -> tuple[str, str] | None:
    if environ.get("HTTP_HOST") != host:  # a foreign name can be made to lead here
        return "403 Forbidden", f"This page answers only as {host}. {_OPEN_IT}"
    given = environ.get("PATH_INFO", "").removeprefix("/").partition("/")[0]
    if not secrets.compare_digest(given.encode(), token.encode()):
        return "403 Forbidden", f"The address lacks this page's token. {_OPEN_IT}"
    own = f"http://{host}"
    reads = environ["REQUEST_METHOD"] in ("GET", "HEAD")
    if environ.get("HTTP_ORIGIN", own if reads else "") != own:
        return "403 Forbidden", "This request did not come from dimarea's own page."
    if int(environ.get("CONTENT_LENGTH") or 0) > MOST_UPLOAD:
        limit = f"{MOST_UPLOAD / 1e6:g} MB"
        return "413 Content Too Large", f"The page takes at most {limit} at a time. Use the command for larger files."
    return None


def guarded(page: WSGIApplication, host: str, token: str) -> WSGIApplication:
    """The page under /TOKEN/. The token is in the path, because a cookie would also go to every other local port."""

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            ours = {name.lower() for name, _ in _HEADERS}
            kept = [header for header in headers if header[0].lower() not in ours]
            return start_response(status, [*kept, *_HEADERS], exc_info)

        if refusal := _refusal(environ, host, token):
            start(refusal[0], [("Content-Type", "text/plain; charset=utf-8")])
            return [refusal[1].encode()]
        environ["SCRIPT_NAME"], environ["PATH_INFO"] = f"/{token}", environ["PATH_INFO"].removeprefix(f"/{token}")
        return page(environ, start)

    return application
