"""The command that opens the page."""

import threading
import webbrowser

import click

from dimarea.cli.console import tell


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="The port. 0 takes a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int, no_browser: bool) -> None:
    """Open a page on this machine, for work without a terminal."""
    from dimarea.web import server

    def announce(address: str) -> None:
        print(address, flush=True)
        tell("The page is open at that address, on this machine alone. Leave this window open. Ctrl-C stops it.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    server.serve(port, announce)
