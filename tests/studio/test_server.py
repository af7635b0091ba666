"""The studio's server: who gets in, which files it touches, and its workers."""

import json
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from chartgen.errors import InputError
from chartgen.studio.folder import Folder
from chartgen.studio.worker import Cancelled, Worker

pytestmark = pytest.mark.xdist_group("browser")


@pytest.fixture
def request_(studio):
    def send(path, body=None, *, is_inside=True, **headers):
        address = urlsplit(studio.address)
        connection = HTTPConnection(address.netloc)
        content = json.dumps(body) if isinstance(body, dict) else body
        headers = {"Content-Type": "application/json", **headers}
        target = address.path + path if is_inside else path
        connection.request("GET" if body is None else "POST", target, content, headers)
        with connection.getresponse() as response:
            answer = response.read()
        connection.close()
        return response.status, json.loads(answer) if answer.startswith(b"{") else answer

    return send


def test_only_its_own_page_gets_in(request_, studio):
    assert studio.address.startswith("http://127.0.0.1:")
    assert request_("")[0] == request_("api/home", {}, Origin=studio.address.rsplit("/", 2)[0])[0] == 200
    assert request_("/", is_inside=False)[0] == request_("/wrong/api/home", {}, is_inside=False)[0] == 403
    assert request_("", Host="plant.example")[0] == 403
    assert [request_("api/home", {}, Origin=origin)[0] for origin in ("http://plant.example", "null")] == [403, 403]


@pytest.mark.parametrize(
    "name", ["../out.yaml", "a/../../out.yaml", "..\\out.yaml", ".git/a.yaml", "a.py", "out/a.yaml"]
)
def test_nothing_is_written_outside_the_folder(request_, studio, name):
    if not (studio.folder / "out").is_symlink():
        (studio.folder / "out").symlink_to(studio.folder.parent)
    before = sorted(studio.folder.parent.iterdir())
    for address in ("api/save", "api/edit", "api/open"):
        assert request_(address, {"name": name, "text": "a: 1"})[0] == 400
    assert sorted(studio.folder.parent.iterdir()) == before


@pytest.mark.parametrize(
    "lines",
    [
        "extends: FILE",
        "model: {data: FILE, answer: y}",
        "layers: [{markers: {file: FILE}}]",
        "page: {font: FILE}",
        "page: {language: FILE}",
        "title_block: {logo: FILE}",
        "model: product\ngiven: {medium_log: FILE}",
    ],
)
def test_nothing_is_read_from_outside_the_folder(request_, studio, small_spec, lines):
    outside, link = studio.folder.parent / "private.po", studio.folder / "link.po"
    outside.write_text("private: 1\n")
    if not link.is_symlink():
        link.symlink_to(outside)
    (studio.folder / "base.yaml").write_text(small_spec)
    for file in ("../private.po", str(outside), "link.po"):
        text = lines.replace("FILE", file) + ("" if "extends" in lines else "\nextends: base.yaml")
        diagnostics = request_("api/draw", {"name": "a.yaml", "text": text})[1]["diagnostics"]
        assert any("outside the studio's folder" in diagnostic["message"] for diagnostic in diagnostics), diagnostics


def test_an_upload_is_limited_and_replaces_nothing(request_, studio):
    names = [request_("api/upload?name=../run.csv", content)[1]["name"] for content in (b"1", b"2", b"1")]
    assert (names, (studio.folder / "run.csv").read_bytes()) == (["run.csv", "run-2.csv", "run.csv"], b"1")
    assert request_("api/upload?name=run.exe", b"1")[0] == 400
    assert request_("api/upload?name=large.csv", bytes(50_000_001))[0] == 413


def test_a_file_that_changed_on_disk_is_not_replaced_unasked(request_, studio):
    path = studio.folder / "shared.yaml"
    path.write_bytes(b"title: A\r\n")
    opened = request_("api/open", {"name": path.name})[1]
    path.write_bytes(b"title: B\r\n")
    mine = opened | {"text": "title: C\n"}
    assert request_("api/edit", mine)[1]["changed_on_disk"]
    assert (request_("api/save", mine)[0], path.read_bytes()) == (409, b"title: B\r\n")
    assert (request_("api/save", mine | {"overwrite": True})[0], path.read_bytes()) == (200, b"title: C\r\n")


def test_a_download_has_the_bytes_of_the_command(request_, studio, small_spec, run_cli, workdir):
    (studio.folder / "same.yaml").write_text(small_spec)
    run_cli("render", studio.folder / "same.yaml", "-f", "pdf,svg,png,csv,html", "--tile", "A5")
    document = {"name": "same.yaml", "text": small_spec}
    for suffix in ("pdf", "svg", "png", "csv", "html"):
        assert request_("api/export", document | {"format": suffix})[1] == (workdir / f"same.{suffix}").read_bytes()
    tiles = request_("api/export", document | {"format": "pdf", "tile": "A5"})[1]
    assert tiles == (workdir / "same-tiles.pdf").read_bytes()


@pytest.mark.parametrize(
    "endless", [(eval, "sum(1 for _ in iter(int, 1))"), (time.sleep, 600)], ids=["python", "stuck"]
)
def test_a_newer_job_cancels_one_that_never_ends(tmp_path, endless):
    worker = Worker(tmp_path, str)
    worker.wait_until_ready()
    with ThreadPoolExecutor() as pool:
        first = pool.submit(worker.run, *endless)
        threading.Event().wait(0.2)
        assert worker.run(abs, -2) == 2
        assert isinstance(first.exception(), Cancelled)
    worker.stop()


def test_a_crash_is_an_error_and_the_next_job_runs(tmp_path):
    worker = Worker(tmp_path, str)
    with pytest.raises(InputError, match="crashed"):
        worker.run(os._exit, 1)
    assert worker.run(abs, -2) == 2
    worker.stop()


def test_saving_under_the_name_of_another_draft_asks_first(request_):
    request_("api/edit", {"name": "taken.yaml", "text": "title: Theirs\n"})
    assert request_("api/save", {"name": "taken.yaml", "text": "title: Mine\n"})[0] == 409


def test_a_link_out_of_the_folder_is_named_as_the_cause(tmp_path):
    root = tmp_path / "studio"
    root.mkdir()
    (root / "shared").symlink_to(tmp_path)
    with pytest.raises(InputError, match="is reached through a link that leads out of the studio's folder"):
        Folder(root).open("shared/a.yaml")
