#!/usr/bin/env python3
"""Compare the processor time of this build with an earlier one's, in one run.

    release.py bench OLD NEW       `efferent bench` of each, as ratios
    release.py training OLD NEW    training scorpius-gru-ilimb on made-up signal

OLD and NEW are the `efferent` scripts of two distributions.
"""

import argparse
import json
import resource
import subprocess
import tempfile
from pathlib import Path

import numpy as np

RATE_HZ = 10_000
CHANNELS = 16
FINGERS = ("thumb", "index", "middle", "ring", "little")
HOLD_S = 2


def bench(old: str, new: str) -> None:
    before, now = (
        json.loads(subprocess.check_output([tool, "bench", "--json"])) for tool in (old, new)
    )
    print(json.dumps({"old": before, "new": now}))
    gru, pipeline = now["gru"], now["pipeline"]
    ours, peer = gru["efferent"], gru["onnxruntime"]
    ratios = {
        "GRU's CPU / ONNX Runtime's": ours["cpuMs"] / peer["cpuMs"],
        "split ONNX Runtime's median / GRU's": gru["onnxruntimeSplit"]["p50Ms"] / ours["p50Ms"],
        "pipeline's CPU / ONNX Runtime's": pipeline["cpuShare"] / (peer["cpuMs"] / 20),
        "pipeline's p99 / ONNX Runtime's median": pipeline["p99Ms"] / peer["p50Ms"],
        "160 channels' CPU, new / old": now["pipeline160"]["cpuShare"]
        / before["pipeline160"]["cpuShare"],
        "streaming CPU, new / old": gru["streaming"]["cpuMs"] / before["gru"]["streaming"]["cpuMs"],
    }
    for name, ratio in ratios.items():
        print(f"{ratio:6.2f}  {name}")
    print("armed:", pipeline["armed"] and now["pipeline160"]["armed"])


def write_repetition(path: Path, seed: int) -> Path:
    """Each finger in turn, with rest between. A finger makes three channels louder."""
    truth = np.zeros((2 * len(FINGERS), len(FINGERS)))
    truth[1::2] = np.eye(len(FINGERS))
    truth = np.repeat(truth, HOLD_S * RATE_HZ, axis=0)
    signal = np.random.default_rng(seed).normal(0, 20, (len(truth), CHANNELS))
    signal[:, : 3 * len(FINGERS)] *= 1 + np.repeat(truth, 3, axis=1)
    names = [
        "time",
        *(f"ch{c + 1}" for c in range(CHANNELS)),
        *(f"target:{f}" for f in FINGERS),
    ]
    table = np.column_stack([np.arange(len(truth)) / RATE_HZ, signal, truth])
    formats = ["%.4f"] + ["%d"] * (len(names) - 1)
    np.savetxt(path, table, formats, ",", header=",".join(names), comments="")
    return path


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def training(old: str, new: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        files = [write_repetition(Path(name, f"take{seed}.csv"), seed) for seed in range(3)]
        seconds = []
        for place, tool in enumerate((old, new)):
            start = children_seconds()
            model = Path(name, f"{place}.model")
            subprocess.run(
                [tool, "train", "scorpius-gru-ilimb", *files, "--model", model],
                check=True,
            )
            seconds.append(children_seconds() - start)
    print(f"processor seconds: old {seconds[0]:.1f}, new {seconds[1]:.1f}")
    print(f"{seconds[1] / seconds[0]:6.2f}  training, new / old")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("what", choices=["bench", "training"])
    parser.add_argument("old")
    parser.add_argument("new")
    arguments = parser.parse_args()
    (bench if arguments.what == "bench" else training)(arguments.old, arguments.new)


if __name__ == "__main__":
    main()
