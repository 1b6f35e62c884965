"""Sends samples to a network source."""

from __future__ import annotations

import socket

import numpy as np
import numpy.typing as npt

from efferent.connection import EfferentError

# Under an Ethernet frame, so that a datagram is not cut up unless one sample is larger.
DATAGRAM_BYTES = 1400


class SampleSender:
    """Sends rows of samples as they are measured. The arguments must match the source's settings.

    It does not pace them: call send as often as the device delivers.
    """

    def __init__(
        self,
        channels: int,
        *,
        host: str = "127.0.0.1",
        port: int = 5710,
        protocol: str = "udp",
        format: str = "text",
        counter: bool = False,
    ) -> None:
        if protocol not in ("udp", "tcp") or format not in ("text", "float32"):
            raise ValueError("protocol must be udp or tcp, and format must be text or float32")
        self._channels, self._text, self._counts = channels, format == "text", counter
        self._sent = 0
        self._tcp = protocol == "tcp"
        try:
            if self._tcp:
                self._socket = socket.create_connection((host, port), timeout=5)
                self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            else:
                family, kind, *_, self._to = socket.getaddrinfo(host, port, 0, socket.SOCK_DGRAM)[0]
                self._socket = socket.socket(family, kind)
        except OSError as error:
            raise EfferentError(
                f"cannot reach {host}:{port} ({error}); check the source's address and port"
            ) from None

    def send(self, samples: npt.ArrayLike) -> None:
        """Sends one sample, or an array of samples x channels."""
        rows = np.atleast_2d(np.asarray(samples, dtype="<f4"))
        if rows.shape[1:] != (self._channels,):
            raise ValueError(f"the samples' shape is {rows.shape}; give samples x {self._channels}")
        packet = b""
        for row in rows:
            encoded = self._encode(row)
            if packet and len(packet) + len(encoded) > DATAGRAM_BYTES:
                self._write(packet)
                packet = b""
            packet += encoded
        if packet:
            self._write(packet)

    def _encode(self, row: npt.NDArray[np.float32]) -> bytes:
        count, self._sent = self._sent, (self._sent + 1) % 2**32
        if self._text:
            numbers = " ".join(f"{value:.9g}" for value in row.tolist())
            return (f"{count} {numbers}\n" if self._counts else f"{numbers}\n").encode()
        return (count.to_bytes(4, "little") if self._counts else b"") + row.tobytes()

    def _write(self, packet: bytes) -> None:
        try:
            if self._tcp:
                self._socket.sendall(packet)
            else:
                self._socket.sendto(packet, self._to)
        except OSError as error:
            raise EfferentError(f"cannot send ({error}); make a new SampleSender") from None

    def close(self) -> None:
        self._socket.close()

    def __enter__(self) -> SampleSender:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
