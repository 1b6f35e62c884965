#!/usr/bin/env python3
"""Measure emg-adaptive's unintended motion on public recordings, and what preventing it costs.

It trains and decodes through the command line, and applies the profile's reject and agree stages
to the decoded probabilities. Run it from the project's root, with the measures that you want.
"""

import argparse
import csv
import json
import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

PROFILE = "emg-adaptive"
STEP_S = 0.05
CUE_STEPS = 20
STILL = ("", "rest")


class Decoded(NamedTuple):
    """A sitting's decisions, each with its confidence, its truth and whether that counts."""

    labels: np.ndarray
    confidence: np.ndarray
    truth: np.ndarray
    scored: np.ndarray


class Control(NamedTuple):
    """The settings of efferent.control.reject and efferent.control.agree."""

    confidence: float
    start: int
    stop: int

    def passed(self, decoded: Decoded) -> np.ndarray:
        """The class that reaches the hand at each decision, or an empty name."""
        previous, passing, run, dissent, passed = "", "", 0, 0, []
        for label in np.where(decoded.confidence >= self.confidence, decoded.labels, ""):
            run, previous = (run + 1 if label == previous else 1), label
            if label and run >= self.start:
                passing = label
            dissent = 0 if label == passing else dissent + 1
            if dissent >= self.stop:
                passing, dissent = "", 0
            passed.append(passing)
        return np.array(passed)

    def kept(self, decoded: Decoded) -> float:
        """The percentage of right decisions for a movement that reach the hand."""
        right = decoded.scored & (decoded.labels == decoded.truth) & (decoded.truth != "rest")
        return float(100 * np.mean((self.passed(decoded) == decoded.truth)[right]))

    def moved(self, decoded: Decoded, gesture: str) -> float:
        """The percentage of a gesture's windows in which any movement reaches the hand."""
        during = self.passed(decoded)[decoded.scored & (decoded.truth == gesture)]
        return float(100 * np.mean(~np.isin(during, STILL)))

    def false_starts(self, decoded: Decoded) -> float:
        """Movements that begin at rest, a minute. The second before a cue does not count."""
        ahead = np.r_[decoded.truth[CUE_STEPS:], ["rest"] * CUE_STEPS]
        resting = decoded.scored & (decoded.truth == "rest") & (ahead == "rest")
        passed = self.passed(decoded)
        starts = ~np.isin(passed, STILL) & (passed != np.r_[[""], passed[:-1]])
        return float(np.sum(starts & resting) / (np.sum(resting) * STEP_S / 60))

    def delays_ms(self, decoded: Decoded) -> list[float]:
        """For each hold, from the first right decision to the hand; infinite if it never does."""
        cues = np.flatnonzero(decoded.truth[1:] != decoded.truth[:-1]) + 1
        right = np.split(decoded.labels == decoded.truth, cues)
        passed = np.split(self.passed(decoded) == decoded.truth, cues)
        return [
            1000 * STEP_S * float(np.argmax(late) - np.argmax(first)) if late.any() else np.inf
            for cue, first, late in zip([0, *cues], right, passed, strict=True)
            if decoded.truth[cue] != "rest" and first.any()
        ]


class Bench:
    """Trains and decodes through the command line, with the scorer's splits."""

    def __init__(self, shared: Path, tool: str, settings: Sequence[str], people: int) -> None:
        sys.path.insert(0, str(shared / "score"))
        self.score = __import__("score")
        self.sittings = __import__("sittings")
        self.data, self.tool, self.people = shared / "data", tool, people
        self.options = [word for setting in settings for word in ("--set", setting)]

    def decode(self, training: Any, test: Any) -> Decoded:
        with tempfile.TemporaryDirectory() as name:
            score, folder = self.score, Path(name)
            model = score.train(self.tool, PROFILE, self.options, [training], folder / "model")
            file, out = score.write(folder / "test.csv", test, False), folder / "out"
            words = ("decode", PROFILE, file, "--out", out, "--model", model, *self.options)
            score.call(self.tool, *words)
            rows = list(csv.DictReader((out / file.name).read_text().splitlines()))
        at = np.array([round(float(row.pop("time")) * test.rate) for row in rows])
        labels = np.array([row.pop("label") for row in rows])
        confidence = np.array([max(map(float, row.values())) for row in rows])
        return Decoded(labels, confidence, test.truth[at], test.scored[at])

    def untrained(self) -> Iterator[tuple[Decoded, str]]:
        """Each of myo's gestures is left out of training in turn, and all of them test."""
        join = self.sittings.sitting
        subjects = islice(self.sittings.myo(self.data / "myo"), self.people)
        for seed, (training, test) in enumerate(subjects):
            for gesture in sorted({str(take.truth[0]) for take in training} - {"rest"}):
                others = [take for take in training if take.truth[0] != gesture]
                yield self.decode(join(others, seed), join(test, seed)), gesture

    def rest(self) -> Iterator[Decoded]:
        """In redon's first sitting, each gesture's last two repetitions and the rest file test."""
        sittings = self.sittings
        for seed, path in enumerate(sittings.people(self.data / "readings")[: self.people]):
            files = sittings.matching(path, r"(\d+)/(\d)\.txt")
            takes = {g: sittings.repetitions(raw) for (n, g), raw in files if n == files[0][0][0]}
            test = takes.pop(0) + [take for each in takes.values() for take in each[-2:]]
            training = [take for each in takes.values() for take in each[:-2]]
            yield self.decode(sittings.sitting(training, seed), sittings.sitting(test, seed))

    def later(self, task: str) -> Iterator[Decoded]:
        """A task of the scorer's in which the test differs from the calibration."""
        found = self.sittings.TASKS[task]
        for training, test in islice(found.subjects(self.data / found.folder), self.people):
            yield self.decode(training[0], test[0])


def controls() -> dict[str, Control]:
    """No control, the profile's rejection alone, and all of its control."""
    stages = json.loads(re.sub(r"(?m)^\s*//.*", "", Path(f"configs/{PROFILE}.json").read_text()))
    least = stages["efferent.control.reject~reject"]["confidence"]
    agree = stages["efferent.control.agree~agree"]
    return {
        "decoder": Control(0, 1, 1),
        "reject": Control(least, 1, 1),
        "reject, agree": Control(least, agree["count"], agree["stop.count"]),
    }


def report(measure: str, bench: Bench) -> None:
    if measure == "untrained":
        cases = list(bench.untrained())
        for name, control in controls().items():
            moved = np.mean([control.moved(*case) for case in cases])
            kept = np.mean([control.kept(decoded) for decoded, _ in cases])
            print(f"untrained, {name}: {moved:.1f} % move the hand, {kept:.1f} % kept")
        return
    sittings = list(bench.rest() if measure == "rest" else bench.later(measure))
    for name, control in controls().items():
        starts = [control.false_starts(decoded) for decoded in sittings]
        kept = np.mean([control.kept(decoded) for decoded in sittings])
        delays = np.concatenate([control.delays_ms(decoded) for decoded in sittings])
        print(
            f"{measure}, {name}: {np.mean(starts):.1f} false activations a minute"
            f" (worst {max(starts):.1f}), {kept:.1f} % kept,"
            f" median delay {np.median(delays):.0f} ms,"
            f" {100 * np.mean(np.isinf(delays)):.1f} % of holds never pass"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "measures", nargs="+", choices=("untrained", "rest", "shift", "redon", "effort")
    )
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--tool", default="run/efferent")
    parser.add_argument("--set", action="append", default=[], metavar="ID.KEY=VALUE")
    parser.add_argument("--people", type=int, default=1000, help="how many at most")
    args = parser.parse_args()
    for measure in args.measures:
        report(measure, Bench(args.shared, args.tool, args.set, args.people))


if __name__ == "__main__":
    main()
