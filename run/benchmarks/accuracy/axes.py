#!/usr/bin/env python3
"""Measure emg-simultaneous on public recordings: VAF and cross-talk, drift at rest, and grading.

Run it from the project's root, with the names of the measures that you want.
"""

import argparse
import json
import re
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

PROFILE = "emg-simultaneous"
STEP_S = 0.05
# The defaults of efferent.control.velocity, and the virtual limb's travels a second.
DEAD_ZONE, CURVE, ONSET_S, LIMIT = 0.2, 1.5, 0.1, 3


class Bench:
    """Trains and decodes through the command line, with the scorer's splits."""

    def __init__(self, shared: Path, tool: str, settings: Sequence[str], people: int) -> None:
        sys.path.insert(0, str(shared / "score"))
        self.score = __import__("score")
        self.sittings = __import__("sittings")
        self.data, self.tool, self.people = shared / "data", tool, people
        self.options = [word for setting in settings for word in ("--set", setting)]

    def decode(self, training: Any, tests: Sequence[Any]) -> list[tuple[np.ndarray, np.ndarray]]:
        """For each test, its truth and the outputs, every 50 ms where the truth counts."""
        score, results = self.score, []
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            model = score.train(self.tool, PROFILE, self.options, [training], folder / "model")
            files = [score.write(folder / f"{i}.csv", t, False) for i, t in enumerate(tests)]
            out = folder / "out"
            score.call(
                self.tool, "decode", PROFILE, *files, "--out", out, "--model", model, *self.options
            )
            for file, test in zip(files, tests, strict=True):
                at = score.scored_samples(score.TASKS["axes"], test)
                decisions = score.read(out / file.name, training.targets)
                results.append((test.truth[at], score.latest(decisions, at / test.rate)))
        return results

    def signed(self, take: Any, axes: dict[str, str | None]) -> Any:
        """A labelled take with a target of -1, 0 or 1 for each axis."""
        columns = [1.0 * (take.truth == a) - (take.truth == b) for a, b in axes.items()]
        return replace(take, truth=np.column_stack(columns), targets=tuple(axes))

    def cross_talk(self, singles: bool) -> None:
        rows = []
        for training, test in list(self.sittings.axes(self.data / "combined", singles))[
            : self.people
        ]:
            truth, decided = self.decode(training[0], test)[0]
            idle = np.abs(decided[truth == 0])
            vaf = self.score.measure("vaf", truth, decided)
            rows.append((vaf, idle.mean(), 100 * np.mean(idle > DEAD_ZONE)))
        print(
            "VAF {:.1f}, mean output on idle axes {:.3f}, beyond the dead zone {:.1f} %".format(
                *np.mean(rows, axis=0)
            ),
            np.round([row[0] for row in rows], 1),
        )

    def rest(self) -> None:
        """The first sitting's gestures train. Its last fist and its minute of rest test."""
        sittings, moved, closed = self.sittings, [], []
        text = re.sub(r"(?m)^\s*//.*", "", Path(f"configs/{PROFILE}.json").read_text())
        top = LIMIT * json.loads(text)["efferent.control.velocity~velocity"]["speed"]
        for path in sittings.people(self.data / "readings")[: self.people]:
            files = sittings.matching(path, r"(\d+)/(\d)\.txt")
            takes = {g: sittings.repetitions(raw) for (n, g), raw in files if n == files[0][0][0]}
            still, fist = takes.pop(0), takes[7].pop()
            training = sittings.sitting([t for gesture in takes.values() for t in gesture])
            ends = np.flatnonzero(fist.truth == "close")[-1]
            signal = np.vstack([fist.signal[:ends], *(t.signal for t in still)])[: ends + 12000]
            test = replace(fist, signal=signal, truth=np.arange(len(signal)) >= ends, scored=None)
            resting, efforts = self.decode(self.signed(training, sittings.AXES), [test])[0]
            positions = travel(efforts, top)
            # The window takes half a second to empty of the fist.
            after = positions[np.argmax(resting) + 10 :]
            moved.append(100 * np.abs(after - after[0]).max())
            closed.append(after[0, -1])
        print(f"greatest movement at rest: median {np.median(moved):.1f} %", np.round(moved, 1))
        print("the hand's closure after the grasp:", np.round(closed, 2))

    def grading(self) -> None:
        """Contractions at 70 % of the greatest effort train, and the other efforts test."""
        sittings = self.sittings
        names = ("rest", "flexion", "extension", "pronation", "supination", "close", "open")
        axes: dict[str, str | None] = dict(zip(names[1::2], names[2::2], strict=True))
        path = sittings.people(self.data / "intensity")[0]
        takes: dict[int, list[Any]] = {}
        for (level, c), raw in sittings.matching(path, r"S\d+_(\d0)P_C(\d)_R\d\.csv"):
            take = sittings.held(sittings.table(raw), 1000, names[c - 1])
            takes.setdefault(level, []).append(self.signed(take, axes))
        training = sittings.sitting(takes.pop(70))
        results = self.decode(training, [sittings.sitting(each) for each in takes.values()])
        for level, (truth, decided) in zip(takes, results, strict=True):
            along, idle = (truth * decided)[truth != 0], np.abs(decided[truth == 0])
            print(f"effort {level} %: output {along.mean():.2f}, on idle axes {idle.mean():.3f}")


def travel(efforts: np.ndarray, top: float) -> np.ndarray:
    """Each joint's position by the velocity stage's formula, with the hand last and open."""
    speeds = (
        np.sign(efforts) * np.clip((np.abs(efforts) - DEAD_ZONE) / (1 - DEAD_ZONE), 0, 1) ** CURVE
    )
    position, positions = np.array([0.5] * (efforts.shape[1] - 1) + [0]), []
    wait = round(ONSET_S / STEP_S)
    for i, speed in enumerate(speeds):
        lasted = np.abs(np.sign(speeds[max(0, i - wait) : i + 1]).sum(axis=0)) > wait
        position = np.clip(position + lasted * speed * top * STEP_S, 0, 1)
        positions.append(position)
    return np.array(positions)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="+", choices=["axes", "singles", "rest", "grading"])
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--tool", default="run/efferent")
    parser.add_argument("--people", type=int, default=99, help="only the first so many")
    parser.add_argument("--set", action="append", default=[], metavar="ID.KEY=VALUE")
    args = parser.parse_args()
    bench = Bench(args.shared, args.tool, args.set, args.people)
    for measure in args.measures:
        if measure == "rest":
            bench.rest()
        elif measure == "grading":
            bench.grading()
        else:
            bench.cross_talk(singles=measure == "singles")


if __name__ == "__main__":
    main()
