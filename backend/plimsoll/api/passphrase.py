"""One passphrase in front of everything but the health check."""

import hashlib
import hmac
import time
from urllib.parse import parse_qs, quote

from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from plimsoll.api.problems import refuse
from plimsoll.errors import BusyError
from plimsoll.services.rate_limit import RateLimit

HEADER = "X-Plimsoll-Passphrase"
COOKIE = "plimsoll_access"
# Enough for a full room behind one address to mistype it.
WRONG_TRIES_A_MINUTE = 120
_COOKIE_SECONDS = 30 * 24 * 3600
_MOST_FORM_BYTES = 4096

# It posts to its own address, so the browser keeps the part after the #, which holds a draft.
_FORM = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Plimsoll</title>
<link rel="icon" href="data:,">
<style>
body {{ font: 1.125rem/1.5 system-ui, sans-serif; max-width: 22rem;
  margin: 15vh auto; padding: 1rem }}
input, button {{ font: inherit; box-sizing: border-box; width: 100%;
  padding: .6rem; margin: .3rem 0 }}
button {{ background: #0b4f66; color: #fff; border: 0; border-radius: .5rem; font-weight: 600 }}
</style>
<main>
<h1>Plimsoll</h1>
<form method="post">
<label>Passphrase <input type="password" name="passphrase" required autofocus></label>
<p role="alert">{message}</p>
<button>Enter</button>
</form>
</main>
</html>
"""


class Passphrase:
    """A browser enters it once and gets a signed cookie. A script sends it in a header."""

    def __init__(self, app: ASGIApp, passphrase: str) -> None:
        self._app = app
        self._passphrase = passphrase.strip().encode()
        # A slow hash, so that a cookie seen on an open network does not give the passphrase away.
        self._key = hashlib.pbkdf2_hmac("sha256", self._passphrase, COOKIE.encode(), 200_000)
        self._wrong_tries = RateLimit(WRONG_TRIES_A_MINUTE, "wrong passphrases")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or scope["path"] == "/api/health":
            return await self._app(scope, receive, send)
        if scope["type"] != "http":
            return None
        refusal = await self._challenge(Request(scope, receive))
        return await (refusal or self._app)(scope, receive, send)

    async def _challenge(self, request: Request) -> Response | None:
        """None if the request may pass."""
        if self._is_signed(request.cookies.get(COOKIE, "")):
            return None
        is_page = not request.scope["path"].startswith(("/api/", "/openapi.json"))
        try:
            if (given := request.headers.get(HEADER)) and self._is_right(
                given.encode("latin-1"), request
            ):
                return None
            if is_page and request.method == "POST":
                return await self._enter(request)
        except BusyError as error:
            if is_page:
                return HTMLResponse(_FORM.format(message=error), 429)
            return refuse(429, [((), str(error), "busy")], {"Retry-After": "60"})
        if is_page:
            return HTMLResponse(_FORM.format(message="Ask your facilitator for it."), 401)
        cause = f"This server needs its passphrase. Reload the page, or send it as {HEADER}."
        return refuse(401, [((), cause, "passphrase")])

    async def _enter(self, request: Request) -> Response:
        body = b""
        async for chunk in request.stream():
            if len(body := body + chunk) > _MOST_FORM_BYTES:
                break
        typed = parse_qs(body.decode(errors="replace")).get("passphrase", [""])[0]
        if not self._is_right(typed.encode(), request):
            return HTMLResponse(_FORM.format(message="That is not the passphrase."), 401)
        # One slash only, or the address could name another host.
        response = RedirectResponse("/" + quote(request.scope["path"].lstrip("/")), 303)
        expires = str(int(time.time()) + _COOKIE_SECONDS)
        response.set_cookie(
            COOKIE,
            f"{expires}.{self._signature(expires)}",
            _COOKIE_SECONDS,
            httponly=True,
            secure=request.url.scheme == "https",
        )
        return response

    def _is_right(self, given: bytes, request: Request) -> bool:
        client = request.client.host if request.client else ""
        self._wrong_tries.check(client)
        right = hmac.compare_digest(given.strip(), self._passphrase)
        if not right:
            self._wrong_tries.spend(client)
        return right

    def _signature(self, expires: str) -> str:
        return hmac.digest(self._key, expires.encode(), "sha256").hex()

    def _is_signed(self, cookie: str) -> bool:
        expires, _, signature = cookie.partition(".")
        genuine = hmac.compare_digest(signature.encode(), self._signature(expires).encode())
        return genuine and int(expires) > time.time()
