"""Reads the stream of decisions and events."""

from __future__ import annotations

import http.client
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from efferent.connection import EfferentError, Json


@dataclass(frozen=True)
class Event:
    """One event: a decision, shadow, command, state, cue, log or dropped."""

    kind: str
    data: Json


class Stream(Iterator[Event]):
    """Gives every event since it was opened, waiting for each, until the run ends."""

    def __init__(self, response: IO[bytes]) -> None:
        self._response = response

    def __next__(self) -> Event:
        kind = ""
        data: list[str] = []
        while line := self._line():
            name, _, value = line.rstrip("\r\n").partition(": ")
            if name == "event":
                kind = value
            elif name == "data":
                data.append(value)
            elif not name and data:
                return Event(kind, json.loads("\n".join(data)))
        raise StopIteration

    def _line(self) -> str:
        try:
            return "" if self._response.closed else self._response.readline().decode()
        except (http.client.IncompleteRead, ConnectionError):
            return ""
        except OSError as error:
            raise EfferentError(f"the stream fell silent ({error}); open it again") from None

    def close(self) -> None:
        self._response.close()

    def __enter__(self) -> Stream:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
