"""The page without a browser or a socket, worked as its controls work it."""

import io
import json
import re
import time
import zipfile
from functools import cache
from html import unescape

from dimarea.web.desk import Desk
from dimarea.web.page import create_page


class Page:
    def __init__(self):
        self.client = create_page(Desk()).test_client()
        self.html = self.client.get("/").text

    def do(self, action, place=(), text="", wait=True, **more):
        revision = re.search(r'data-revision="(\d+)"', self.html)[1]
        form = {"action": action, "place": json.dumps(place), "text": text, "revision": revision, **more}
        self.html = self.client.post("/", data=form).text
        return self.finished() if wait else self

    def finished(self):
        while " data-busy" in self.html:
            time.sleep(0.02)
            self.html = self.client.get("/").text
        assert "fault in dimarea" not in self.html and "does not fit this job" not in self.html
        return self

    def drop(self, files):
        encoded = {name: each.encode() if isinstance(each, str) else each for name, each in files.items()}
        return self.do("files", files=[(io.BytesIO(each), name) for name, each in encoded.items()])

    def text(self, name):
        """That of the element with this id, as far as its first closing tag of the same kind."""
        found = re.search(rf'<(\w+)[^>]* id="{name}"[^>]*>(.*?)</\1>', self.html, re.S)
        return " ".join(unescape(re.sub("<[^>]*>", " ", found[2])).split()) if found else ""

    def link(self, what):
        return re.search(rf'id="get-{what}" href="([^"]*)"', self.html)[1]

    def get(self, what):
        answer = self.client.get(self.link(what))
        assert answer.status_code == 200
        return answer.data

    def saved(self):
        return json.loads(self.get("save"))

    def job_files(self):
        with zipfile.ZipFile(io.BytesIO(self.get("job"))) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


_one = cache(Page)  # a new one compiles its templates again


def blank():
    return _one().do("clear")
