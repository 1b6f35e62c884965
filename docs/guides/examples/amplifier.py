"""Sends an amplifier's samples to Efferent's network source, on UDP port PORT."""

import socket
import sys
import time
from collections.abc import Iterator

from recordings import RATE_HZ, repetitions


def samples() -> Iterator[list[int]]:
    """Gives each sample when it is due. Read your own amplifier here instead."""
    start = time.monotonic()
    for index, (row, _) in enumerate(repetitions(person=1, day=2, count=1000)):
        time.sleep(max(0, start + index / RATE_HZ - time.monotonic()))
        yield row


def main() -> None:
    """Sends a line a sample: a counter, then a number for each channel."""
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit("amplifier.py: give the source's port, such as 5710")
    print(f"Sending to port {sys.argv[1]}; Ctrl-C ends it.", flush=True)
    with socket.socket(type=socket.SOCK_DGRAM) as out:
        for counter, row in enumerate(samples()):
            line = " ".join(map(str, [counter, *row]))
            out.sendto(line.encode(), ("127.0.0.1", int(sys.argv[1])))


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        pass
