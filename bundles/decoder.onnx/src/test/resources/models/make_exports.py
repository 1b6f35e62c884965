"""Exports small models of made-up data as skl2onnx and PyTorch do by default.

Run it in this folder, with skl2onnx, torch and onnxscript. Each .txt holds inputs, each followed
by the library's own probabilities for fist, open and rest.
"""

from pathlib import Path

import numpy as np
import torch
from skl2onnx import to_onnx
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.ensemble import RandomForestClassifier
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

codes = np.arange(60) % 3
names = np.array(["fist", "open", "rest"])[codes]
x = (np.random.default_rng(1).normal(size=(60, 8)) + 0.4 * codes[:, None]).astype(np.float32)


def write_answers(name, probabilities):
    rows = [row for pair in zip(x, probabilities) for row in pair]
    Path(f"{name}.txt").write_text("".join(" ".join(f"{v:.9g}" for v in r) + "\n" for r in rows))


def export(name, estimator, truth, **options):
    estimator.fit(x, truth)
    model = to_onnx(estimator, x[:1], options=options or None)
    Path(f"{name}.onnx").write_bytes(model.SerializeToString())
    write_answers(name, estimator.predict_proba(x[:3]))


export("sklearn-zipmap", make_pipeline(StandardScaler(), LinearDiscriminantAnalysis()), names)
export("sklearn-plain", LinearDiscriminantAnalysis(), names, zipmap=False)
export("sklearn-mlp", MLPClassifier((4,), solver="lbfgs", random_state=1), names, zipmap=False)
export("sklearn-codes", RandomForestClassifier(3, max_depth=2, random_state=1), 16 * codes + 15)

torch.manual_seed(1)
network = torch.nn.Sequential(
    torch.nn.Linear(8, 64), torch.nn.ReLU(), torch.nn.Linear(64, 3), torch.nn.Softmax(1)
).eval()
program = torch.onnx.export(network, (torch.zeros(1, 8),))
for node in program.model.graph:
    # Stack traces name folders of the computer that exported it.
    node.metadata_props.pop("pkg.torch.onnx.stack_trace", None)
program.save("torch-default.onnx", external_data=True)
write_answers("torch-default", network(torch.from_numpy(x[:3])).detach().numpy())
