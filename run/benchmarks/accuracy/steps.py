#!/usr/bin/env python3
"""Compare one step with two on the first subject of the glove task, and print a Markdown table.

    run/benchmarks/accuracy/steps.py [METHOD...] [--set ID.KEY=VALUE]...

Each method is trained once for each share of the data, as both classifier and regressor. The
regressor of two steps is the very model of one step, so an open gate gives the one-step score.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"
sys.path.insert(0, str(SHARED / "score"))
import score  # noqa: E402

TASK = score.TASKS["glove"]


def efferent(command, files, settings, *options):
    sets = [word for setting in settings for word in ("--set", setting)]
    done = subprocess.run(
        [ROOT / "run/efferent", command, "eng-two-step", *files, *sets, *options],
        capture_output=True,
        text=True,
    )
    if done.returncode:
        sys.exit(done.stderr)


def vaf(test, decoded):
    truth, decided = [], []
    for take, path in zip(test, decoded):
        samples = score.scored_samples(TASK, take)
        truth.append(take.truth[samples])
        decided.append(score.latest(score.read(path, take.targets), samples / take.rate))
    return score.measure(TASK.metric, np.concatenate(truth), np.concatenate(decided))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("methods", nargs="*", default=["svm", "forest", "mlp", "cnn", "gru"])
    parser.add_argument("--set", action="append", default=[], metavar="ID.KEY=VALUE")
    args = parser.parse_args()
    training, test = next(TASK.subjects(SHARED / "data" / TASK.folder))
    print(
        "| Method | All, one step | All, two steps | Quarter, one step | Quarter, two steps |\n"
        "|---|---|---|---|---|"
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        known = [
            score.write(folder / f"train{i}.csv", take, True) for i, take in enumerate(training)
        ]
        unknown = [score.write(folder / f"test{i}.csv", take, False) for i, take in enumerate(test)]
        for method in args.methods:
            settings = [
                f"gated.classifier={method}",
                f"gated.regressor={method}",
                "pipeline.spares=",
                *args.set,
            ]
            print(f"| `{method}` |", end="", flush=True)
            for every in (1, 4):
                model = folder / f"{method}{every}.model"
                efferent("train", known[::every], settings, "--model", model)
                for steps, gate in enumerate((["gated.confidence=0"], []), 1):
                    out = folder / f"{method}{every}-{steps}"
                    efferent("decode", unknown, settings + gate, "--model", model, "--out", out)
                    print(
                        f" {vaf(test, [out / path.name for path in unknown]):.1f} |",
                        end="",
                        flush=True,
                    )
            print()


if __name__ == "__main__":
    main()
