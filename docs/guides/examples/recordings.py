"""Writes simulated EMG for the guides: FOLDER/p1/day1.csv to FOLDER/p6/day2.csv."""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

RATE_HZ = 500
# The RMS of each of the four channels, in microvolts.
AMPLITUDES = {
    "rest": (12, 12, 12, 12),
    "fist": (120, 90, 40, 50),
    "open": (40, 50, 120, 80),
    "pinch": (80, 100, 40, 35),
}


def repetitions(person: int, day: int, count: int) -> Iterator[tuple[list[int], str]]:
    """Gives each sample with its label: a second of rest before two of each gesture."""
    noise = random.Random(100 * person + day)
    # Electrodes sit differently every day, and no two contractions are alike.
    gains = [noise.lognormvariate(0, 0.12) for _ in range(4)]
    for label in ("rest", "fist", "rest", "open", "rest", "pinch") * count:
        levels = [
            amplitude * gain * noise.lognormvariate(0, 0.08)
            for amplitude, gain in zip(AMPLITUDES[label], gains)
        ]
        for _ in range(RATE_HZ if label == "rest" else 2 * RATE_HZ):
            yield [round(noise.gauss(0, level)) for level in levels], label


def sitting(person: int, day: int) -> str:
    """Gives one sitting as CSV."""
    lines = ["time,ch1,ch2,ch3,ch4,label"]
    for index, (row, label) in enumerate(repetitions(person, day, 3)):
        lines.append(",".join(map(str, [index / RATE_HZ, *row, label])))
    return "\n".join(lines) + "\n"


def main() -> None:
    """Writes two days of six people, but never among or over other files."""
    if len(sys.argv) != 2:
        sys.exit("recordings.py: name one folder, such as data")
    folder = Path(sys.argv[1])
    files = {
        folder / f"p{person}" / f"day{day}.csv": sitting(person, day).encode()
        for person in range(1, 7)
        for day in (1, 2)
    }
    for file in (folder, *folder.rglob("*")):
        if file.is_file() and (file not in files or files[file] != file.read_bytes()):
            sys.exit(f"recordings.py: {file} is in the way; name a new folder")
    for file, content in files.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)


if __name__ == "__main__":
    main()
