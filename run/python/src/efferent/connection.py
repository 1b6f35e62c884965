"""Finds a running Efferent, logs in, and makes requests."""

from __future__ import annotations

import base64
import http.client
import json
import os
import re
import ssl
import sys
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

Json = dict[str, Any]

LOOPBACK = ("127.0.0.1", "localhost", "::1")


class EfferentError(Exception):
    """A refusal or a failure. `status` is the HTTP status, or 0 if there was none."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class Connection:
    """Each request has a socket of its own, so a stop never waits behind another thread."""

    def __init__(
        self,
        address: str | None,
        password: str | None,
        home: str | Path | None,
        certificate: str | Path | None,
        timeout_s: float,
    ) -> None:
        folder = Path(home or os.environ.get("EFFERENT_HOME") or "~/.efferent").expanduser()
        self.address = address or f"http://127.0.0.1:{_running_port(folder)}"
        parts = urlsplit(self.address)
        if parts.scheme != "https" and not (parts.scheme == "http" and parts.hostname in LOOPBACK):
            raise EfferentError(
                f"cannot use {self.address}; give http://127.0.0.1:PORT,"
                " or https://HOST:PORT for another computer"
            )
        self._host, self._port = parts.hostname or "", parts.port
        self._tls = None
        if parts.scheme == "https":
            self._tls = ssl.create_default_context(cafile=certificate)
        self._timeout_s = timeout_s
        login = f"admin:{password or _password(folder)}"
        self._authorization = "Basic " + base64.b64encode(login.encode()).decode()

    def request(self, method: str, path: str, body: Json | None = None) -> Json:
        with self.open(method, path, body) as response:
            try:
                answer: Json = json.load(response)
            except (OSError, ValueError, http.client.HTTPException) as error:
                raise self._unreachable(error) from None
        return answer

    def open(self, method: str, path: str, body: Json | None = None) -> http.client.HTTPResponse:
        """Gives a successful response, unread. Closing it closes its socket."""
        link = (
            http.client.HTTPSConnection(
                self._host, self._port, timeout=self._timeout_s, context=self._tls
            )
            if self._tls
            else http.client.HTTPConnection(self._host, self._port, timeout=self._timeout_s)
        )
        text = None if body is None else json.dumps(body, default=_plain).encode()
        try:
            link.request(
                method, path, text, {"Authorization": self._authorization, "Connection": "close"}
            )
            response = link.getresponse()
            if response.status == http.client.OK:
                return response
            with response:
                raise EfferentError(_reason(response), response.status)
        except (OSError, http.client.HTTPException) as error:
            link.close()
            raise self._unreachable(error) from None

    def _unreachable(self, error: Exception) -> EfferentError:
        return EfferentError(f"no answer from {self.address} ({error}); check that Efferent runs")


def _plain(value: Any) -> Any:
    """Lets a body hold paths, and NumPy's arrays and numbers."""
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"cannot send a {type(value).__name__}; give text, a number or a list")


def _reason(response: http.client.HTTPResponse) -> str:
    try:
        return str(json.load(response)["error"])
    except (ValueError, KeyError, TypeError):
        return f"the answer was {response.status} {response.reason}; check the address"


def _password(home: Path) -> str:
    try:
        return (home / "password").read_text("utf-8-sig").splitlines()[0]
    except (OSError, IndexError, UnicodeError):
        raise EfferentError(
            f"cannot read {home / 'password'}; give the password, or set EFFERENT_HOME"
        ) from None


def _running_port(home: Path) -> int:
    records = [f for f in (home / "running").glob("*") if re.fullmatch(r"\d+-\d+", f.name)]
    ports = sorted(int(file.name.split("-")[0]) for file in records if _is_locked(file))
    if not ports:
        raise EfferentError(f"nothing runs from {home}; start efferent run, or give its address")
    if len(ports) > 1:
        raise EfferentError(f"Efferent runs on the ports {ports}; give the address of one")
    return ports[0]


def _is_locked(record: Path) -> bool:
    """A run locks its record. After a crash, another program may have the port."""
    try:
        with record.open("rb") as file:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except FileNotFoundError:
        return False
    except OSError:
        return True
    return False
