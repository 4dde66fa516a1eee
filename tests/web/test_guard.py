"""What the server refuses. Every request goes to the test's own server."""

import re
import signal
import socket
from urllib.parse import urlsplit

import pytest
from serving import ask, origin, start

from dimarea.web.guard import MOST_UPLOAD


def test_the_first_line_is_the_address_on_this_machine(address):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)


@pytest.mark.parametrize("path", ["/", "/static/page.js", "/wrong/", "/%C3%A9/", "/{token}x/", "/?token={token}"])
def test_a_missing_token(address, path):
    token = urlsplit(address).path.strip("/")
    status, _, text = ask(address, path.format(token=token), Cookie=f"token={token}")
    assert status == 403 and "lacks this page's token" in text and token not in text


@pytest.mark.parametrize("host", ["foreign.example:{port}", "localhost:{port}", "127.0.0.1", ""])
def test_a_foreign_host(address, host):
    status, _, text = ask(address, Host=host.format(port=urlsplit(address).port))
    assert status == 403 and "answers only as" in text


@pytest.mark.parametrize("given", ["http://foreign.example", "http://127.0.0.1:1", "null", None])
def test_a_foreign_origin(address, given):
    status, _, text = ask(address, "", "POST", b"", **({"Origin": given} if given else {}))
    assert status == 403 and "did not come from" in text


def test_an_oversized_upload(address):
    status, _, text = ask(address, "", "POST", bytes(MOST_UPLOAD + 1), Origin=origin(address))
    assert status == 413 and "at most 50 MB" in text


def test_every_answer_has_the_policy(address):
    for path in ("", "/"):
        policy = ask(address, path)[1]["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy


def test_ctrl_c_stops_it_amid_monte_carlo_and_leaves_no_file(tmp_path):
    with start(tmp_path) as process:
        address = process.stdout.readline().strip()
        edits = ["action=example&text=traces", 'action=set&place=["monte_carlo"]&text=10000000']  # minutes of work
        for revision, edit in enumerate(edits):
            kind = "application/x-www-form-urlencoded"
            ask(address, "", "POST", f"{edit}&revision={revision}", Origin=origin(address), Content_Type=kind)
        while "trials of 10,000,000" not in (text := ask(address)[2]):
            assert " data-busy" in text
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 0 and not list(tmp_path.iterdir())


def test_a_busy_port(run):
    with socket.create_server(("127.0.0.1", 0)) as own:
        refused = run("serve", "--no-browser", "--port", own.getsockname()[1])
    assert refused.status == 2 and "is in use by another program. Give another --port" in refused.err


@pytest.mark.parametrize("name", ["outside.csv", "../{folder.name}/outside.csv", "{folder}/outside.csv", "outsid.csv"])
def test_a_job_that_names_a_path_outside_its_uploads(address, folder, name, request):
    """The table is sound, and lies in the server's own folder."""
    (folder / "outside.csv").write_text("z (mm),piston radius (mm),bore radius (mm)\n0,7.25,7.251\n9,7.25,7.251\n")
    request.addfinalizer((folder / "outside.csv").unlink)
    job = "".join(f'[{part}]\nradii = "{name.format(folder=folder)}"\n' for part in ("piston", "cylinder"))
    revision = re.search(r'data-revision="(\d+)"', ask(address)[2])[1]
    parts = [('"action"', "files"), ('"revision"', revision), ('"files"; filename="job.toml"', job)]
    parts.append(('"files"; filename="z"', ""))  # a job that comes with a file replaces what earlier tests left
    body = "".join(f"--edge\r\nContent-Disposition: form-data; name={key}\r\n\r\n{text}\r\n" for key, text in parts)
    kind = "multipart/form-data; boundary=edge"
    text = ask(address, "", "POST", f"{body}--edge--\r\n".encode(), Origin=origin(address), Content_Type=kind)[2]
    while " data-busy" in text:
        text = ask(address)[2]
    assert "not among those that were given" in text and "Did you mean" not in text and "7.251" not in text
