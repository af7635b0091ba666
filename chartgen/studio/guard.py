"""Let in only the studio's own page. Any other page in the browser could reach 127.0.0.1 too."""

import hmac
from collections.abc import Iterable
from typing import TYPE_CHECKING

from werkzeug.wrappers import Request, Response

if TYPE_CHECKING:
    from _typeshed.wsgi import StartResponse, WSGIApplication, WSGIEnvironment

HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; "
    "frame-ancestors 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class Guard:
    """The token is the first part of every path, so each relative address in the page carries it."""

    def __init__(self, app: "WSGIApplication", token: str, port: int) -> None:
        self._app, self._token = app, token
        self._hosts = {f"{name}:{port}" for name in ("127.0.0.1", "localhost")}
        self._hosts |= {"127.0.0.1", "localhost"} if port == 80 else set()

    def __call__(self, environ: "WSGIEnvironment", start_response: "StartResponse") -> Iterable[bytes]:
        headers = Request(environ, populate_request=False, shallow=True).headers
        host, origin = headers.get("Host", ""), headers.get("Origin")
        token, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        is_ours = host in self._hosts and origin in (None, f"http://{host}")
        if not (is_ours and hmac.compare_digest(token.encode(), self._token.encode())):
            refusal = "Open the whole address that `chartgen studio` printed.\n"
            return Response(refusal, 403, HEADERS)(environ, start_response)
        return self._app({**environ, "SCRIPT_NAME": f"/{token}", "PATH_INFO": slash + rest}, start_response)
