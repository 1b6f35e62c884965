"""Writes this folder's examples, given the launcher of release 0.1.0: make.py PATH/efferent

The signal is synthetic: noise that is louder on one channel for each gesture. Every trainable type
is fitted to it at toy size, and expected.csv keeps every tenth decision of each decoder.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
NET = {"epochs": 2, "epoch.steps": 20, "batch": 16, "learning.rate": 0.02}
WINDOW = {"window": {"length.ms": 200, "step.ms": 50}}
FEATURES = {"filterbank": {"bands": 1}, **WINDOW, "strength": {}, "covariance": {}, "scale": {}}
# These are trained, and decide, only as parts of a combiner.
MEMBERS = {("classes", "ridge"), ("targets", "svm")}
PROFILES = {
    "classes": (
        {**FEATURES, "pca": {"components": 2}},
        {
            "lda": {},
            "qda": {},
            "ridge": {},
            "knn": {"max.examples": 30},
            "svm": {},
            "forest": {"trees": 3, "depth": 3},
            "hybrid": {"units": 4},
            "ensemble": {"members": ["lda", "ridge"]},
            "evolved": {"hidden": 3, "population": 10, "replaced": 4, "generations": 5, "epochs": 5},
            "mlp": {"units": 4, **NET},
            "gru": {"conv.maps": 4, "encoder.units": 4, "decoder.units": 4, "linear.units": 4, **NET},
        },
    ),
    "targets": (
        FEATURES,
        {
            "kalman": {},
            "svm": {"examples": 100},
            "gated": {"classifier": "svm", "regressor": "svm"},
        },
    ),
    "windows": (
        {"window": {"length.ms": 100, "step.ms": 100}},
        {
            "dtw": {"templates": "medoid", "reject": False},
            "elastic": {"max.examples": 12},
            "lstm": {"units": 4, "reject": False, **NET},
            "cnn": {"conv.maps": 2, "first.units": 4, "second.units": 4, **NET},
        },
    ),
}


def write_signal(file, header, truth):
    noise = random.Random(1)
    rows = [f"time,ch1,ch2{header}"]
    for i in range(1200):
        gesture = i // 200 % 3
        values = [round(noise.gauss(0, 100 if gesture == c else 10)) for c in (1, 2)]
        rows.append(f"{i / 200},{values[0]},{values[1]}{truth(gesture)}")
    file.write_text("\n".join(rows) + "\n")


def profile(dsp, decoders):
    entries = {
        ":configurator:version": "1",
        "efferent.source.simulated~source": {"rate.hz": 200, "channels": 2},
        **{f"efferent.dsp.{name}~{name}": settings for name, settings in dsp.items()},
        **{f"efferent.decoder.{name}~{name}": settings for name, settings in decoders.items()},
        "efferent.pipeline~pipeline": {"source": "source", "dsp": [*dsp], "decoder": [*decoders][0]},
    }
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def efferent(*arguments):
    subprocess.run([sys.argv[1], *map(str, arguments)], check=True)


with tempfile.TemporaryDirectory() as temporary:
    scratch = Path(temporary)
    write_signal(HERE / "signal.csv", "", lambda g: "")
    write_signal(scratch / "labels.csv", ",label", lambda g: "," + ["rest", "fist", "open"][g])
    write_signal(scratch / "targets.csv", ",target:a,target:b", lambda g: f",{(g == 1) * 0.8},{(g == 2) * 0.6}")
    expected = []
    for name, (dsp, decoders) in PROFILES.items():
        file, model = HERE / f"{name}.json", HERE / f"{name}.model"
        file.write_text(profile(dsp, decoders))
        efferent("train", file, scratch / ("targets.csv" if name == "targets" else "labels.csv"), "--model", model)
        for decoder in (d for d in decoders if (name, d) not in MEMBERS):
            choice = f"pipeline.decoder={decoder}"
            efferent("decode", file, HERE / "signal.csv", "--model", model, "--set", choice, "--out", scratch)
            rows = (scratch / "signal.csv").read_text().splitlines()[1::10]
            expected += [f"{name},{decoder},{row}\n" for row in rows]
    (HERE / "expected.csv").write_text("".join(expected))
