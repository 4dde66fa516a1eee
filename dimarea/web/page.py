"""The page's routes. Every change is a POST, whose answer is the whole page as it then stands."""

import io
import json
import re
import threading
from collections.abc import Callable
from typing import IO, Any

from flask import Flask, Request, Response, abort, render_template, request, send_file
from werkzeug.exceptions import HTTPException

from dimarea.errors import InputError
from dimarea.report import plotting
from dimarea.report.document import printable
from dimarea.web import arrivals, budget, forms
from dimarea.web.desk import Desk
from dimarea.web.edits import edited
from dimarea.web.grids import files_read
from dimarea.web.guard import MOST_UPLOAD
from dimarea.web.refusals import for_page
from dimarea.web.runs import Run, warm_up
from dimarea.web.view import stem, view

_PATIENCE = 1.0  # seconds for which an answer waits for its calculation, before it shows the progress instead
_OUT_OF_DATE = "The page was out of date, through another tab or a quick edit, so that change was not made. Repeat it."
_OVERTAKEN = "An edit has overtaken this. Reload the page."
_ENDINGS = {
    "report": ".html",
    "save": ".json",
    "xlsx": ".xlsx",
    "gtc": "-gtc.json",
    "dcc": ".xml",
    "dcc_with_result": "-with-result.xml",
}
_plotting = threading.Lock()  # matplotlib's style is global


class _InMemory(Request):
    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        return io.BytesIO()  # never a temporary file


def _anchor(path: forms.Path) -> str:
    return "at-" + "-".join(re.sub(r"[^A-Za-z0-9_]", lambda c: f".{ord(c[0]):x}", str(step)) for step in path)


def _act(desk: Desk) -> None:
    action, text = request.form["action"], request.form.get("text", "")
    if action == "stop":
        desk.stop()
    elif request.form.get("revision") != str(desk.revision):  # a place may mean another line or table by now
        raise InputError(_OUT_OF_DATE)
    elif action == "undo":
        desk.undo()
    elif action == "simulate":
        desk.simulate(text)
    else:
        if action == "files":
            given = [(file.filename or "", file.read()) for file in request.files.getlist("files")]
            work, desk.notices = arrivals.receive(desk.run.work, given)
        else:
            place = tuple(json.loads(request.form.get("place", "[]")))
            work, desk.notices = edited(desk.run.plain or desk.run, action, place, text.replace("\r\n", "\n"))
        desk.change(work)


def prepare(page: Flask) -> None:
    """Load what the first result needs."""
    warm_up()
    for name in page.jinja_env.list_templates():
        page.jinja_env.get_template(name)
    with _plotting:
        import matplotlib.figure  # noqa: F401


def create_page(desk: Desk) -> Flask:
    page = Flask(__name__)
    page.request_class = _InMemory
    page.config.update(MAX_CONTENT_LENGTH=MOST_UPLOAD, MAX_FORM_MEMORY_SIZE=MOST_UPLOAD)
    page.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    page.jinja_env.filters.update(anchor=_anchor, for_page=for_page, printable=printable)

    def shown(patience: float) -> str:
        desk.run.done.wait(0.2 if desk.run.plain else patience)
        with desk.lock:
            desk.settle()
            try:
                return render_template("page.html", **view(desk))
            except Exception:  # or else every reload would fail, with Undo out of reach
                page.logger.exception("the page failed")
                desk.undo()
                desk.notices = ["The page cannot show that, so the change was undone. This is a fault in dimarea."]
                return render_template("page.html", **view(desk))

    def current(edition: int) -> Run:
        """Nothing is given out of a result that an edit has overtaken."""
        with desk.lock:
            if edition != desk.edition or not desk.run.done.is_set() or not desk.run.result:
                abort(410, _OVERTAKEN)
            return desk.run

    def download(make: Callable[[], tuple[bytes, list[str]]], name: str) -> Response:
        try:
            content, warnings = make()
        except (InputError, OSError) as error:
            abort(409, f"{name} cannot be made: {for_page(str(error))}")
        answer = send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name)
        answer.headers["Dimarea-Warnings"] = json.dumps([for_page(each) for each in warnings])
        return answer

    @page.errorhandler(HTTPException)
    def refused(error: HTTPException) -> Response:
        return Response(error.description, error.code, mimetype="text/plain")

    @page.get("/")
    def whole() -> str:
        return shown(0.3)

    @page.post("/")
    def change() -> str:
        with desk.lock:
            desk.notices = []
            try:
                _act(desk)
            except InputError as error:
                desk.notices = [str(error)]
            except (LookupError, TypeError, ValueError, AttributeError):
                page.logger.exception("the change failed")
                desk.notices = ["That change does not fit this job, and was not made. See the job as text."]
        return shown(_PATIENCE)

    @page.get("/plot/<int:edition>/<int:index>.png")
    def plot(edition: int, index: int) -> Response:
        with _plotting:
            document = current(edition).document
            if not document or index >= len(document.plots):
                abort(404)
            return Response(plotting.png(document.plots[index]), mimetype="image/png")

    @page.get("/result/<int:edition>/<output>")
    def output(edition: int, output: str) -> Response:
        with _plotting:
            run = current(edition)
            if not (result := run.result) or output not in _ENDINGS:
                abort(404)
            name = stem(run) + _ENDINGS[output]
            return download(lambda: result._made(output, name), name)

    @page.get("/work/<int:revision>/<any(job, budget):what>")
    def own_work(revision: int, what: str) -> Response:
        with desk.lock:
            run = desk.run.plain or desk.run
            if revision != desk.revision or not run.work.job:
                abort(410, _OVERTAKEN)
        if what == "budget":
            return download(lambda: (budget.as_file(run.work.read()), []), "budget.toml")
        return download(lambda: (arrivals.packed(run.work, files_read(run)), []), f"{stem(run)}-job.zip")

    return page
