"""Let in only the studio's own page. Any other page in the browser could reach 127.0.0.1 too."""

import hmac
from collections.abc import Iterable
from http import HTTPStatus
from http.client import HTTP_PORT
from typing import TYPE_CHECKING

from werkzeug.wrappers import Request, Response

if TYPE_CHECKING:
    from _typeshed.wsgi import StartResponse, WSGIApplication, WSGIEnvironment

_NAMES_OF_THIS_MACHINE = ("127.0.0.1", "localhost")
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; "
    "frame-ancestors 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class Guard:
    """Passes on only the requests that have the studio's host, origin and token.

    The token is the first part of every path, so each relative address in the page carries it.
    """

    def __init__(self, app: "WSGIApplication", token: str, port: int) -> None:
        self._app = app
        self._token = token
        self._hosts = {f"{name}:{port}" for name in _NAMES_OF_THIS_MACHINE}
        if port == HTTP_PORT:  # a browser leaves this port out
            self._hosts.update(_NAMES_OF_THIS_MACHINE)

    def __call__(self, environ: "WSGIEnvironment", start_response: "StartResponse") -> Iterable[bytes]:
        headers = Request(environ, populate_request=False, shallow=True).headers
        host = headers.get("Host", "")
        token, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        is_from_our_page = host in self._hosts and headers.get("Origin") in (None, f"http://{host}")
        if not (is_from_our_page and hmac.compare_digest(token.encode(), self._token.encode())):
            refusal = "Open the whole address that `chartgen studio` printed.\n"
            return Response(refusal, HTTPStatus.FORBIDDEN, HEADERS)(environ, start_response)
        return self._app({**environ, "SCRIPT_NAME": f"/{token}", "PATH_INFO": slash + rest}, start_response)
