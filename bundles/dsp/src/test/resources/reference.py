#!/usr/bin/env python3
"""Writes reference.txt beside itself, from SciPy and scikit-learn.

It has a line a case: its name and then its values.
"""

from pathlib import Path

import numpy as np
from scipy import linalg, signal
from sklearn.decomposition import PCA

RATE = 1000
x = (np.random.default_rng(1).normal(size=(120, 3)) @ [[1, 0.5, 0], [0, 1, 0.3], [0, 0, 2]]).round(
    3
)
x = x.astype(np.float32).astype(float)
one = x[:, 0]


def settled(sos):
    return signal.sosfilt(sos, one, zi=signal.sosfilt_zi(sos) * one[0])[0]


def butter(order, edges, kind):
    return settled(signal.butter(order, edges, kind, fs=RATE, output="sos"))


def features(w):
    n, d, s, centred = len(w), np.diff(w), w.std(ddof=1), w - w.mean()
    place, half = np.arange(1, n + 1), n // 2
    return [
        np.sum(centred[1:] * centred[:-1] < 0),
        np.sum(d[1:] * d[:-1] < 0),
        abs(d).sum(),
        np.sum(abs(d) > s),
        abs(w).mean(),
        np.mean(w**2),
        np.sqrt(np.mean(w**2)),
        np.cbrt(np.mean(w**3)),
        np.exp(np.log(abs(w)).mean()),
        np.sqrt(np.sum(d**2) / (n - 1)),
        np.log10(np.sqrt(np.sum(d**2))),
        np.sum(abs(w) > s),
        (abs(w[:half]).sum() - abs(w[-half:]).sum()) / half,
        np.mean(np.where((place >= n / 4) & (place <= 3 * n / 4), 1, 0.5) * abs(w)),
    ]


def log_covariance(w, floor):
    return linalg.logm(w.T @ w / len(w) + floor * np.eye(w.shape[1]))[np.triu_indices(w.shape[1])]


def power(w, segment, overlap):
    """By time, frequency above DC, and channel."""
    return signal.spectrogram(
        w.T, RATE, "hamming", segment, overlap, detrend=False, scaling="spectrum"
    )[2].T[:, 1:]


def components(rows, count):
    """Each axis has its largest element positive, which only newer scikit-learn sees to."""
    pca = PCA(count, svd_solver="full").fit(rows)
    return pca.transform(rows) * np.sign([axis[abs(axis).argmax()] for axis in pca.components_])


edges = np.geomspace(15, 490, 3)
gain = 1 / np.sqrt(np.mean(np.diff(one) ** 2))
cases = {
    "input": x,
    "low": butter(5, 100, "low"),
    "high": butter(3, 10, "high"),
    "band": butter(4, [25, 400], "band"),
    "odd-band": butter(3, [20, 450], "band"),
    "slow-band": butter(8, [4, 120], "band"),
    "notch": settled(
        np.array([np.concatenate(signal.iirnotch(hz, hz / 2, RATE)) for hz in range(60, 500, 60)])
    ),
    "decimate": butter(8, 0.8 * RATE / 3 / 2, "low")[::3],
    "bank": gain
    * np.transpose([butter(2, band, "band") for band in (edges[::2], edges[:2], edges[1:])]),
    "features-120": np.transpose([features(w) for w in x.T]),
    "features-37": np.transpose([features(w) for w in x[:37].T]),
    "covariance": log_covariance(x, 1e-6),
    "envelope": np.hstack(
        [
            log_covariance(abs(x[:20]), 1e-4),
            *(np.log(p.mean(0) + 0.01) for p in np.array_split(abs(x[:20]), 3)),
        ]
    ),
    "stft": power(x[2:38], 20, 12),
    "stft-bands": np.log(power(x[3:], 45, 9)[:, :12].reshape(3, 4, 3, 3).sum(2)),
    "pca": np.stack([components(x.reshape(24, 5, 3)[:, :, c], 4) for c in range(3)], axis=2),
}
lines = [
    " ".join([name, *(f"{v:.8g}" for v in np.ravel(values))]) for name, values in cases.items()
]
Path(__file__).with_name("reference.txt").write_text("\n".join(lines) + "\n")
