"""Listening on this machine alone, until Ctrl-C."""

import errno
import logging
import secrets
import socket
import threading
from collections.abc import Callable

from waitress.server import create_server

from dimarea.errors import InputError
from dimarea.web.desk import Desk
from dimarea.web.guard import MOST_UPLOAD, guarded
from dimarea.web.page import create_page, prepare

_LOOPBACK = "127.0.0.1"


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = "is in use by another program" if error.errno == errno.EADDRINUSE else "is not open to this user"
        raise InputError(f"port {port} {cause}. Give another --port, or leave it out to take a free one.") from None


def serve(port: int, announce: Callable[[str], None]) -> None:
    """`announce` gets the whole address, as soon as a browser can open it."""
    with _listen(port) as listener:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        host = _LOOPBACK if port == 80 else f"{_LOOPBACK}:{port}"  # as a browser spells it
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # plots wait their turn, which is no fault
        desk = Desk()
        page = create_page(desk)
        threading.Thread(target=prepare, args=(page,), daemon=True).start()
        # The guard explains the limit on uploads. Only far beyond it does waitress cut a request off unread.
        most = 2 * MOST_UPLOAD
        server = create_server(
            guarded(page, host, token),
            sockets=[listener],
            threads=8,
            connection_limit=32,
            max_request_body_size=most,
            inbuf_overflow=most,  # so that nothing of the user's goes to a temporary file
            outbuf_overflow=most,
            ident="dimarea",
        )
        try:
            announce(f"http://{host}/{token}/")
            server.run()  # returns at Ctrl-C
        finally:
            desk.run.stop()  # or else Python would wait for all of Monte Carlo's trials
            server.close()
