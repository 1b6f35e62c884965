#!/usr/bin/env python3
"""Measure the detector of failed electrodes through `efferent decode`, and print Markdown tables.

    run/benchmarks/accuracy/electrodes.py clean [TASK...] [--subjects N]
    run/benchmarks/accuracy/electrodes.py faults [--profile NAME] [--subjects N]

`clean` counts the decisions at which any electrode is flagged in untouched test recordings.
`faults` adds hum or noise to one electrode of a resting arm in `myo`, and counts the cases in which
a movement is decided half a second later or more while nothing holds the actuators.
"""

import argparse
import itertools
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"
sys.path.insert(0, str(SHARED / "score"))
import score  # noqa: E402

EMG_SETS = [
    "myo",
    "shift",
    "redon",
    "month",
    "newcomer",
    "effort",
    "khushaba",
    "uci",
    "biopatrec",
    "ninapro",
    "unibo",
    "cyton-fingers",
]
ONSET_S, GRACE_S = 2.0, 0.5
STRENGTHS = (2, 3, 4, 6, 10, 30)  # times the electrode's RMS at rest
HOLD_S = 1.0  # the engine holds the actuators this long after any failure


def subjects(name: str, most: int) -> Iterator[Any]:
    task = score.TASKS[name]
    return itertools.islice(task.subjects(SHARED / "data" / task.folder), most)


def name_apart(file: Path, number: int) -> None:
    """Name a file's channels in letters of their own, so `decode` keeps its notices apart."""
    header, rows = file.read_text().split("\n", 1)
    letters = str.maketrans("0123456789_", "abcdefghijx")
    file.write_text(header.replace("ch", f"ch{number}_").translate(letters) + "\n" + rows)


def decode(
    tool: str, profile: str, training: list[Any], test: list[Any], *settings: str
) -> list[tuple[Any, str]]:
    """For each test take, its decisions and what `decode` said of it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        options = [
            word for setting in ("pipeline.spares=", *settings) for word in ("--set", setting)
        ]
        model = score.train(tool, profile, options, training, folder / "model")
        files = [
            score.write(folder / f"test{i:04}.csv", take, False) for i, take in enumerate(test)
        ]
        for number, file in enumerate(files):
            name_apart(file, number)
        words = [
            tool,
            "decode",
            profile,
            *map(str, files),
            "--model",
            str(model),
            "--out",
            str(folder / "out"),
            *options,
        ]
        said = subprocess.run(words, capture_output=True, text=True, check=True).stderr.splitlines()
        return [
            (
                score.read(folder / "out" / f.name, ()),
                "\n".join(s for s in said if s.startswith(f.name)),
            )
            for f in files
        ]


def as_labels(take: Any) -> Any:
    """The detector needs no truth, so any classes will do."""
    return (
        replace(take, truth=np.array([f"c{v:g}" for v in take.truth[:, 0]]), targets=())
        if take.targets
        else take
    )


def clean(args: argparse.Namespace) -> None:
    print("| Set | Subjects | Decisions | Flagged, % | Worst subject, % |\n|---|---|---|---|---|")
    everyone = []
    for name in args.tasks or EMG_SETS:
        rows = []
        for training, test in subjects(name, args.subjects):
            results = decode(
                args.tool, "emg", [as_labels(t) for t in training], test, "pipeline.decoder=lda"
            )
            flagged = sum(
                int(n) for _, said in results for n in re.findall(r"(\d+) of \d+ decisions", said)
            )
            rows.append((flagged, sum(len(times) for (times, _), _ in results)))
        counts = np.array(rows)
        total, worst = counts.sum(0), (counts[:, 0] / counts[:, 1]).max()
        print(
            f"| `{name}` | {len(rows)} | {total[1]:,} |"
            f" {100 * total[0] / total[1]:.2f} | {100 * worst:.2f} |",
            flush=True,
        )
        everyone += rows
    total = np.sum(everyone, 0)
    print(f"| all | {len(everyone)} | {total[1]:,} | {100 * total[0] / total[1]:.2f} | |")


def spoil(
    take: Any, electrode: int, kind: str, strength: float, random: np.random.Generator
) -> Any:
    signal, start = take.signal.copy(), int(ONSET_S * take.rate)
    at = np.arange(len(signal) - start) / take.rate
    hum = np.sqrt(2) * np.sin(2 * np.pi * random.choice([50.2, 59.9]) * at)
    fault = hum if kind == "hum" else random.normal(size=len(at))
    signal[start:, electrode] += strength * take.signal[:, electrode].std() * fault
    return replace(take, signal=signal)


def moves(decisions: Any, said: str) -> bool:
    """Whether three decisions in a row, as profiles ask, name one movement while nothing holds."""
    times, labels = decisions
    free = times >= ONSET_S + GRACE_S
    if found := re.search(r" at ([\d.]+) s; (.*)", said):
        flagged_s = int(re.findall(r"(\d+) of \d+ decisions", said)[0]) * np.diff(times).mean()
        held_s = HOLD_S + (0 if "left out" in found[2] else flagged_s)
        free &= (times < float(found[1])) | (times > float(found[1]) + held_s)
    moving = free & ~np.isin(labels, ["", "rest"])
    return bool(
        np.any(
            moving[2:]
            & moving[1:-1]
            & moving[:-2]
            & (labels[2:] == labels[1:-1])
            & (labels[2:] == labels[:-2])
        )
    )


def faults(args: argparse.Namespace) -> None:
    random = np.random.default_rng(0)
    outcomes: dict[tuple[str, int], list[tuple[bool, bool]]] = {}
    for training, test in subjects("myo", args.subjects):
        rests = [take for take in test if take.truth[0] == "rest"]
        cases = list(itertools.product(("hum", "noise"), (0, *STRENGTHS), range(8)))
        takes = [
            spoil(rests[e % len(rests)], e, kind, strength, random) for kind, strength, e in cases
        ]
        for (kind, strength, _), (decisions, said) in zip(
            cases, decode(args.tool, args.profile, training, takes), strict=True
        ):
            found = re.search(r" at ([\d.]+) s", said)
            in_time = found is not None and float(found[1]) <= ONSET_S + GRACE_S
            outcomes.setdefault((kind, strength), []).append((in_time, moves(decisions, said)))
    print(
        "| Fault | Times the resting RMS | Cases | Found in 0.5 s | Moves after 0.5 s |\n"
        "|---|---|---|---|---|"
    )
    for (kind, strength), rows in outcomes.items():
        print(
            f"| {kind} | {strength} | {len(rows)} |"
            f" {sum(r[0] for r in rows)} | {sum(r[1] for r in rows)} |"
        )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("measure", choices=("clean", "faults"))
    parser.add_argument("tasks", nargs="*")
    parser.add_argument("--profile", default="emg")
    parser.add_argument("--subjects", type=int, default=100, help="at most this many of each set")
    parser.add_argument("--tool", default=str(ROOT / "run/efferent"))
    args = parser.parse_args()
    (clean if args.measure == "clean" else faults)(args)


if __name__ == "__main__":
    main()
