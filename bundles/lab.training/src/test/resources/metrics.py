"""Makes metrics.json, with scikit-learn: python3 metrics.py > metrics.json"""

import json

import numpy as np
from sklearn import metrics

random = np.random.default_rng(1)
truth = random.integers(0, 4, 60)
# Coarse scores tie, and the last class is never chosen.
scores = random.integers(1, 6, (60, 4)) + 2 * np.eye(4, dtype=int)[truth]
scores[:, 3] = np.minimum(scores[:, 3], scores[:, :3].max(axis=1))
hot = np.eye(4, dtype=int)[truth]
chosen = scores.argmax(axis=1)
scores = scores / 8


def detection(decided):
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(
        hot, decided, zero_division=0
    )
    return {
        "precision": precision,
        "recall": recall,
        "sensitivity": recall,
        "f1": f1,
        "specificity": metrics.recall_score(1 - hot, 1 - decided, average=None),
        "auc": metrics.roc_auc_score(hot, scores, average=None),
    }


active = (scores >= 0.5).astype(int)
reference = {
    "truth": hot,
    "scores": scores,
    "accuracy": metrics.accuracy_score(truth, chosen),
    "confusion": metrics.confusion_matrix(truth, chosen),
    "CLASSES": detection(np.eye(4, dtype=int)[chosen]),
    "ACTIVATIONS": {
        "accuracy": [metrics.accuracy_score(hot[:, c], active[:, c]) for c in range(4)],
        **detection(active),
    },
    "TRAJECTORY": {
        "mse": metrics.mean_squared_error(hot, scores, multioutput="raw_values"),
        "vaf": metrics.explained_variance_score(hot, scores, multioutput="raw_values"),
    },
}
rows = [
    f'"{key}": {json.dumps(value, default=np.ndarray.tolist)}' for key, value in reference.items()
]
print("{\n" + ",\n".join(rows) + "\n}")
