"""A `dimarea serve` of the test's own, on a free port."""

import http.client
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit


def start(folder, *flags):
    """The server works in `folder`, which is also its temporary folder."""
    return subprocess.Popen(
        [sys.executable, "-m", "dimarea", "serve", "--no-browser", *flags],
        cwd=folder,
        env={**os.environ, "TMPDIR": str(folder)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@contextmanager
def running(folder):
    """The address of a running server."""
    with start(folder) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


def ask(address, path="", method="GET", body=None, **headers):
    """Status, headers and text. A path that begins with / leaves out the token."""
    place = urlsplit(address)
    connection = http.client.HTTPConnection(place.hostname, place.port, timeout=60)
    try:
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(method, path if path.startswith("/") else place.path + path, body, headers)
        answer = connection.getresponse()
        return answer.status, answer.headers, answer.read().decode(errors="replace")
    finally:
        connection.close()


def origin(address):
    return f"http://{urlsplit(address).netloc}"
