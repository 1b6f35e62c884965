"""Does from a script what the console does."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

from efferent.connection import Connection, EfferentError, Json
from efferent.stream import Stream

POLL_S = 0.1


class Client:
    """A running Efferent. Whatever it refuses raises an EfferentError with the cause and the fix.

    With no arguments it finds the one that runs from $EFFERENT_HOME, and reads its password.
    For another computer, give an https address, the password and the certificate's file.
    """

    def __init__(
        self,
        address: str | None = None,
        *,
        password: str | None = None,
        home: str | Path | None = None,
        certificate: str | Path | None = None,
        timeout_s: float = 120,
    ) -> None:
        self._connection = Connection(address, password, home, certificate, timeout_s)

    def request(self, method: str, path: str, body: Json | None = None) -> Json:
        """Calls any route of the HTTP API."""
        return self._connection.request(method, path, body)

    def status(self) -> Json:
        return self.request("GET", "/api/status")

    def wait_for(self, condition: Callable[[Json], object], timeout_s: float = 30) -> Json:
        """Gives the first status that meets a condition."""
        deadline = time.monotonic() + timeout_s
        while not condition(status := self.status()):
            if time.monotonic() > deadline:
                raise EfferentError(
                    f"the condition was not met in {timeout_s} s;"
                    f" the state is {status['state']} ({status['reason']})"
                )
            time.sleep(POLL_S)
        return status

    def stream(self, *kinds: str) -> Stream:
        """Opens a stream of these kinds of event, or of all. Use it in a with statement."""
        query = "?" + urlencode({"kinds": ",".join(kinds)}) if kinds else ""
        return Stream(self._connection.open("GET", "/api/stream" + query))

    def stop(self) -> Json:
        """The emergency stop."""
        return self.request("POST", "/api/stop")

    def arm(self, *, clear_stop: bool = False) -> Json:
        """Lets the actuators move. Give clear_stop only when a person has asked for that."""
        status = self.status()
        if status["state"] == "stopped" and not clear_stop:
            raise EfferentError("it has been stopped; arm it by hand, or give clear_stop=True")
        return self.request("POST", "/api/arm", {k: status[k] for k in ("stops", "increases")})

    def disarm(self) -> Json:
        """Holds the actuators. An emergency stop stays in place."""
        # This count is out of date after any stop, so the request holds and clears nothing.
        try:
            return self.request("POST", "/api/disarm", {"stops": 0})
        except EfferentError as error:
            if error.status != 409:
                raise
        return self.status()

    def settings(self, stage: str) -> Json:
        """Gives an entry's settings, defaults included."""
        return dict(self.request("GET", f"/api/config/{quote(stage, safe='')}")["settings"])

    def set(self, changes: Mapping[str, Any]) -> Json:
        """Makes one change of several settings, as in set({"vote.size": 5})."""
        by_stage: dict[str, Json] = {}
        for name, value in changes.items():
            stage, dot, key = name.partition(".")
            if not dot:
                raise EfferentError(f"{name!r} is not ID.KEY; write it like 'vote.size'")
            by_stage.setdefault(stage, {})[key] = value
        return self.request("PATCH", "/api/config", by_stage)

    def put(self, stage: str, type: str, settings: Mapping[str, Any] | None = None) -> Json:
        """Adds or replaces an entry. A Path among the settings is made absolute."""
        body = {"type": type, "settings": dict(settings or {})}
        return self.request("PUT", f"/api/config/{quote(stage, safe='')}", body)

    def shadow(self, decoder: str) -> Json:
        """Runs a decoder beside the one in use, moving nothing."""
        return self.request("POST", "/api/compare/shadows", {"id": decoder})

    def promote(self, decoder: str) -> Json:
        """Swaps a shadow with the decoder in use."""
        return self.request("POST", "/api/compare/promote", {"id": decoder})

    def comparison(self) -> Json:
        """Gives the scores of the decoder in use and its shadows against the cues."""
        return self.request("GET", "/api/compare")

    def choose_participant(self, name: str) -> Json:
        """Says who is in the chair. The name may be new."""
        return self.request("POST", "/api/sitting", {"participant": name})

    def cue(self, label: str = "", targets: Mapping[str, float] | None = None) -> Json:
        """Says what the participant is asked to do from now on. With no arguments, nothing is."""
        return self.request("POST", "/api/cue", {"label": label, "targets": dict(targets or {})})

    @contextlib.contextmanager
    def recording(self, name: str | None = None) -> Iterator[Json]:
        """Records the signal, cues and decisions during a with statement."""
        started = self.request("POST", "/api/recording", _given({"name": name}))
        try:
            yield started
        finally:
            ended = self.request("DELETE", "/api/recording")
        if ended["problem"]:
            raise EfferentError(ended["problem"])

    def calibrate(
        self,
        gestures: Sequence[str] | None = None,
        *,
        repetitions: int | None = None,
        hold_ms: int | None = None,
        rest_ms: int | None = None,
        live: bool = True,
        **more: Any,
    ) -> Json:
        """Cues the participant, trains, and gives the result. With live, the model is put to use.

        The console shows the cues, and can pause them. Any more keys go to POST /api/calibration.
        """
        path = "/api/calibration"
        body = {"gestures": gestures, "repetitions": repetitions}
        self.request("POST", path, _given({**body, "holdMs": hold_ms, "restMs": rest_ms, **more}))
        standing = self._follow(path, ("cueing", "paused"))
        if standing["phase"] == "review":
            self.request("POST", path + "/train")
        standing = self._follow(path, ("training",))
        if standing["phase"] not in ("trained", "live"):
            raise EfferentError(standing["problem"] or "the calibration was cancelled")
        if live and standing["phase"] == "trained":
            self.request("POST", path + "/live")
        return dict(standing["result"])

    def test(
        self,
        test: str = "motion",
        *,
        movements: Sequence[str] | None = None,
        settings: Mapping[str, Any] | None = None,
        **more: Any,
    ) -> Json:
        """Runs an online test (motion, tac or fitts) to its end, and gives how it then stands."""
        body = {"test": test, "movements": movements, "settings": settings and dict(settings)}
        self.request("POST", "/api/test", _given({**body, **more}))
        return self._follow("/api/test", ("rest", "countdown", "trial", "paused"))

    def _follow(self, path: str, phases: Sequence[str]) -> Json:
        """Waits while an activity is in these phases. Ctrl-C cancels it."""
        try:
            while (standing := self.request("GET", path))["phase"] in phases:
                time.sleep(POLL_S)
        except KeyboardInterrupt:
            self.request("DELETE", path)
            raise
        return standing


def _given(body: Json) -> Json:
    return {key: value for key, value in body.items() if value is not None}
