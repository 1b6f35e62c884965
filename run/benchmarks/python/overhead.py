"""Measures what the Python process adds to a decision, and how soon its faults end in safe.

python3 run/benchmarks/python/overhead.py [EFFERENT [SECONDS]], with the client and scikit-learn
installed. Each decoder runs in turn in a demo of its own, on the guide's profile.
"""

from __future__ import annotations

import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

import efferent

ROOT = Path(__file__).resolve().parents[3]
CONSTANT = """
import signal, time
signal.signal(signal.SIGUSR1, lambda *_: time.sleep(600))

class Decoder:
    def fit(self, x, y):
        self.answer = [[1.0] + [0.0] * (len(set(y)) - 1)]

    def predict_proba(self, x):
        return self.answer
"""
DECODERS = {
    "our LDA": ["pipeline.decoder=lda", "pipeline.spares=lda"],
    "a constant, in Python": ["pipeline.decoder=mine"],
    "scikit-learn's LDA": [
        "pipeline.decoder=mine",
        "mine.file=",
        "mine.class.name=sklearn.discriminant_analysis.LinearDiscriminantAnalysis",
    ],
}


@contextlib.contextmanager
def demo(command: Path, settings: list[str]) -> Iterator[efferent.Client]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "my_decoder.py").write_text(CONSTANT)
        short = ["source.sittings=1", "source.repetitions=1"]
        options = ["--port=0", *(f"--set={setting}" for setting in settings + short)]
        run = subprocess.Popen(
            [str(command), "demo", str(ROOT / "docs/guides/examples/python.json"), *options],
            cwd=folder,
            env={**os.environ, "EFFERENT_HOME": folder},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            while not any(Path(folder).glob("running/*[0-9]")):
                if run.poll() is not None:
                    sys.exit(f"the demo did not start; try {run.args!r}")
                time.sleep(0.2)
            yield efferent.Client(home=folder)
        finally:
            run.terminate()
            run.wait()


def time_fault(rig: efferent.Client, fault: signal.Signals) -> str:
    """Gives the times from a signal to the engine's events, by this computer's clock."""
    # A decoder that has run for 5 s is restarted at once.
    time.sleep(5)
    stages = rig.wait_for(lambda status: status["state"] == "armed")["stages"]
    note = next(stage["reason"] for stage in stages if stage["id"] == "mine")
    with rig.stream("log") as events:
        began = time.time()
        os.kill(int(re.findall(r"\d+", note)[0]), fault)
        times = []
        for state in ("safe", "armed"):
            stamp = next(e.data["time"] for e in events if e.data.get("state") == state)
            moment = datetime.fromisoformat(stamp.replace("Z", "+00:00")).timestamp()
            times.append(f"{state} after {1000 * (moment - began):.0f} ms")
    return ", ".join(times)


def main() -> None:
    command = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "run/efferent").absolute()
    seconds = float(sys.argv[2]) if len(sys.argv) > 2 else 20
    medians: list[float] = []
    for name, settings in DECODERS.items():
        with demo(command, settings) as rig:
            rig.wait_for(lambda status: status["state"] == "armed", timeout_s=120)
            time.sleep(seconds)
            latency = rig.status()["latencyMs"]
            medians.append(latency["p50"])
            print(
                f"{name}: median {latency['p50']:.2f} ms, 99th percentile {latency['p99']:.2f} ms;"
                f" adds {medians[-1] - medians[0]:.2f} ms, {medians[-1] / medians[0]:.1f} times",
                flush=True,
            )
            if "constant" in name:
                for _ in range(2):
                    print("  killed:", time_fault(rig, signal.SIGKILL), flush=True)
                    print("  hung:", time_fault(rig, signal.SIGUSR1), flush=True)


if __name__ == "__main__":
    main()
