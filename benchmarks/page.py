"""An edit on the page, against the whole command. The server is the benchmark's own."""

import itertools
import json
import re
import tempfile
from urllib.parse import urlencode

from measuring import ROOT, best, command, seconds, show
from serving import ask, origin, running


def run():
    with tempfile.TemporaryDirectory() as folder, running(folder) as address:
        revisions, sizes = itertools.count(), itertools.count(50)

        def post(action, text, place=()):
            form = urlencode({"action": action, "text": text, "place": json.dumps(place), "revision": next(revisions)})
            kind = "application/x-www-form-urlencoded"
            return ask(address, "", "POST", form, Origin=origin(address), Content_Type=kind)[2]

        def edit():
            page = post("set", f"{next(sizes)} nm", ["component", 0, "u"])
            assert re.search(r"A0 = \(980\.527 ±", page)

        whole = command("area", ROOT / "data/dh350/job.toml")
        post("example", "dh350")
        while " data-busy" in ask(address)[2]:  # the server is still loading its libraries
            whole()
        edited, commanded = best(edit, whole, repeats=9)
    what = "An edit of DH350 on the page, until its numbers arrive: time over `dimarea area`"
    show(what, edited / commanded, "≤ 0.1", seconds(edited, commanded))
