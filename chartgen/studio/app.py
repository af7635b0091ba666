"""The studio's addresses. Each takes and gives JSON, except those of files."""

import io
from dataclasses import asdict
from http import HTTPStatus
from pathlib import PurePosixPath
from typing import Any

import font_source_sans_pro
from flask import Blueprint, Flask, Response, request, send_file, send_from_directory
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.models.foods.search import near, search
from chartgen.models.foods.tables import short_names
from chartgen.studio import gallery, jobs, log_routes
from chartgen.studio.changes import changed
from chartgen.studio.context import LARGEST_UPLOAD, Studio, sent_document, sent_text, studio
from chartgen.studio.folder import ChangedOnDisk, Document, without_the_folder
from chartgen.studio.form import form_of
from chartgen.studio.guard import HEADERS
from chartgen.studio.outline import Outline
from chartgen.studio.worker import Cancelled

_MOST_FOODS = 30
_HOUR = 3600  # s
_DAY = 24 * _HOUR
_FORMATS = ("pdf", "svg", "png", "csv", "html")
_UPLOADS = (".csv", ".tsv", ".txt", ".dat", ".lvm", ".log", ".xlsx", ".png", ".jpg", ".jpeg", ".svg", ".yaml", ".yml")

routes = Blueprint("studio", __name__)


def make_app(session: Studio) -> Flask:
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_UPLOAD, STUDIO=session)
    app.register_blueprint(routes)
    app.register_blueprint(log_routes.routes)
    return app


@routes.after_app_request
def _with_headers(response: Response) -> Response:
    response.headers.update(HEADERS)
    if request.path.endswith(".js"):  # Windows takes the type from its registry, where it is often wrong
        response.content_type = "text/javascript; charset=utf-8"
    return response


@routes.app_errorhandler(InputError)
def _bad_input(error: InputError) -> ResponseReturnValue:
    message = without_the_folder(str(error), studio().folder.root)
    return {"error": message}, HTTPStatus.CONFLICT if isinstance(error, ChangedOnDisk) else HTTPStatus.BAD_REQUEST


@routes.app_errorhandler(OSError)
def _refused_by_the_system(error: OSError) -> ResponseReturnValue:
    return {"error": say("studio.system", reason=error.strerror)}, HTTPStatus.BAD_REQUEST


@routes.app_errorhandler(RequestEntityTooLarge)
def _too_large(_: Exception) -> ResponseReturnValue:
    return {"error": say("studio.too_large", most=LARGEST_UPLOAD // 10**6)}, HTTPStatus.REQUEST_ENTITY_TOO_LARGE


@routes.get("/")
def page() -> Response:
    return send_file("static/index.html")


@routes.get("/fonts/<name>.ttf")
def font(name: str) -> Response:
    return send_from_directory(font_source_sans_pro.font_directory, f"SourceSansPro-{name}.ttf", max_age=_DAY)


@routes.get("/pictures/<path:figure_id>.png")
def picture(figure_id: str) -> Response:
    return send_file(gallery.picture_of(figure_id), max_age=_HOUR)


@routes.post("/api/home")
def home() -> dict[str, Any]:
    folder = studio().folder
    return {
        "folder": str(folder.root),
        "starts": [{"id": name, **start} for name, start in gallery.starting_points().items()],
        "groups": gallery.groups(),
        "drafts": [draft.name for draft in folder.drafts()],
        "files": folder.specs(),
    }


@routes.post("/api/new")
def new() -> dict[str, Any]:
    return {"name": gallery.begun_from(sent_text("start"), studio().folder).name}


@routes.post("/api/open")
def open_spec() -> dict[str, Any]:
    return _state_of(studio().folder.open(sent_text("name")))


@routes.post("/api/revert")
def revert() -> dict[str, Any]:
    return _state_of(studio().folder.on_disk(sent_text("name")))


@routes.post("/api/discard")
def discard() -> dict[str, Any]:
    studio().folder.discard(sent_text("name"))
    return {}


@routes.post("/api/edit")
def edit() -> dict[str, Any]:
    """Keep the text as a draft, after a change in the form if there is one."""
    document = sent_document()
    if change := request.get_json().get("change"):
        outline = Outline.of(studio().folder.spec_path(document.name), document.text)
        document = document._replace(text=changed(document.text, outline, change))
    return _state_of(document)


def _state_of(document: Document) -> dict[str, Any]:
    """Keep the document as a draft, and return all that the page shows of it.

    The form is left out while the text is no YAML, so the page keeps the last one.
    """
    folder = studio().folder
    is_unsaved = folder.keep(document)
    state = {
        **document._asdict(),
        "folder": str(folder.root),
        "unsaved": is_unsaved,
        "changed_on_disk": folder.has_changed(document),
    }
    try:
        outline = Outline.of(folder.spec_path(document.name), document.text)
    except InputError:
        return state
    return state | {"form": [asdict(section) for section in form_of(outline)]}


@routes.post("/api/draw")
def draw() -> dict[str, Any]:
    document = sent_document()
    try:
        return studio().previews.run(jobs.draw, studio().folder.spec_path(document.name), document.text)
    except Cancelled:
        return {"cancelled": True}


@routes.post("/api/save")
def save() -> dict[str, Any]:
    overwrite = request.get_json().get("overwrite") is True
    return _state_of(studio().folder.save(sent_document(), overwrite=overwrite))


@routes.post("/api/export")
def export() -> ResponseReturnValue:
    document = sent_document()
    suffix = sent_text("format")
    tile = sent_text("tile", "")
    if suffix not in _FORMATS:
        raise InputError(say("studio.no_format", name=quoted(suffix)))
    path = studio().folder.spec_path(document.name)
    name, content = studio().in_the_background(jobs.export, path, document.text, suffix, tile or None)
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name)


@routes.post("/api/cancel")
def cancel() -> dict[str, Any]:
    studio().background.cancel()
    return {}


@routes.post("/api/upload")
def upload() -> dict[str, Any]:
    """Store a file in the folder, under another name if its own is taken."""
    name = PurePosixPath(request.args.get("name", "").replace("\\", "/")).name
    if not name.lower().endswith(_UPLOADS):
        raise InputError(say("studio.no_upload", name=quoted(name), kinds=", ".join(_UPLOADS)))
    return {"name": studio().folder.add(name, request.get_data())}


@routes.post("/api/foods")
def foods() -> dict[str, Any]:
    words = sent_text("words").strip()
    if not words:
        return {"foods": [{"key": name, "name": name} for name in short_names()]}
    matches = search(words) or near(words)
    return {"foods": [{"key": food.key, "name": food.name} for food in matches[:_MOST_FOODS]]}
