"""Writes features.txt from NumPy, SciPy and PyWavelets. Run it in this folder."""

import numpy as np
import pywt
from numpy.lib.stride_tricks import sliding_window_view
from scipy import linalg, stats

rows = dict(line.split(" ", 1) for line in open("reference.txt"))
X = np.array(rows["input"].split(), np.float32).astype(float).reshape(120, 3)
EPS = np.spacing(1)


def ar(x):
    r = np.correlate(x, x, "full")[len(x) - 1 :]
    return -linalg.solve_toeplitz(r[:4], r[1:5])


def descriptors(x):
    d, b, n = np.diff(x), np.diff(x, 2), len(x) - 1
    m0, m2, m4 = (10 * v**0.1 for v in (np.sqrt(x @ x) / n, np.sqrt(d @ d / n), np.sqrt(b @ b / n)))
    return np.log(
        np.abs(
            [
                m0,
                m0 - m2,
                m0 - m4,
                np.sqrt(abs((m0 - m2) * (m0 - m4))) / m0,
                m2 / np.sqrt(m0 * m4),
                np.sqrt(abs(d).sum() / abs(b).sum()),
            ]
        )
    )


def entropy(x, fuzzy):
    r, phi = 0.3 * x.std(ddof=1), []
    for m in (2, 3):
        runs = sliding_window_view(x, m)
        runs = runs - runs.mean(1, keepdims=True) if fuzzy else runs
        d = abs(runs[:-1, None] - runs[None]).max(2)
        alike = np.exp(-(d**2) / r) if fuzzy else d <= r
        phi.append((alike.sum(1) - 1).mean() / (len(x) - 3) + EPS)
    return np.log(phi[0] / phi[1])


def named(x):
    d, b, n, a = np.diff(x), np.diff(x, 2), len(x), ar(x)
    power, hz = abs(np.fft.fft(x, 128)[:64] / n) ** 2, np.arange(64) * 1000 / 128
    u, v = descriptors(x), descriptors(np.log(x * x + EPS))
    cc = []
    for p in range(1, 5):
        cc.append(-a[p - 1] * (1 + sum((1 - j / p) * cc[p - j - 1] for j in range(1, p))))
    return dict(
        IAV=abs(x).sum(),
        MEAN=x.mean(),
        VAR=x.var(),
        SKEW=stats.skew(x),
        KURT=stats.kurtosis(x, fisher=False),
        TM=np.mean(abs(x) ** 3),
        LD1=stats.gmean(abs(x) + 1),
        MPK=x.max(),
        MSR=abs(np.sqrt(x + 0j).mean()),
        MAVSLP=abs(x[60:]).mean() - abs(x[:60]).mean(),
        LS=abs(x[:, None] - x).sum() / (2 * n * (n - 1)),
        ZC0=np.sum(x[1:] * x[:-1] < 0),
        SSC0=np.sum(d[1:] * d[:-1] <= 0),
        MFL1=np.log10(abs(d).sum()),
        MAVFD=abs(d).mean(),
        MZP=np.sqrt(d @ d / n),
        PAP=np.sqrt((x @ x) * (d @ d) / (b @ b)),
        WAMP=np.sum(abs(d) > 0.5),
        Hjorth=[np.mean(x * x), np.sqrt(d @ d / (x @ x)), np.sqrt(b @ b / (d @ d))],
        TDPSD=-2 * u * v / (u * u + v * v),
        MDF=hz[np.argmax(power.cumsum() > power.sum() / 2)],
        MNF=np.average(hz, weights=power),
        MNP=power.mean(),
        SM=power @ hz**2,
        AR=a,
        CC=cc,
        CEPS=[np.sum(np.roots([1, *a]) ** p).real / p for p in range(1, 5)],
        SAMPEN=entropy(x, False),
        FUZZYEN=entropy(x, True),
    )


def phasor(size):
    turn = np.exp(2j * np.pi * np.arange(3) / 3)
    far, near = (
        abs(z[:, None] - z) + np.eye(3) for z in (size(X) * turn, size(np.diff(X, axis=0)) * turn)
    )
    pairs = np.triu(np.log(far)) + np.tril(np.log(far / near))
    return pairs[~np.eye(3, dtype=bool)].reshape(3, 2).T


def sets(x):
    bands = pywt.wavedec(x, "db4", level=3)
    matrix = np.array([np.pad(c, (0, len(bands[-1]) - len(c))) for c in bands])
    return np.hstack(
        [
            [abs(c).mean() for c in bands],
            (matrix**2).sum(1),
            abs(matrix).max(1),
            linalg.svdvals(matrix),
            ar(x),
        ]
    )


cases = {name: np.array([named(x)[name] for x in X.T]).T for name in named(X[:, 0])}
cases["RMSPHASOR"] = phasor(lambda x: np.sqrt(np.mean(x * x, 0)))
cases["WLPHASOR"] = phasor(lambda x: abs(np.diff(x, axis=0)).sum(0))
cases["sets"] = np.array([sets(x) for x in X.T]).T
for n in (120, 37, 3):
    cases[f"db4-{n}"] = np.hstack(pywt.wavedec(X[:n, 0], "db4", level=3))
with open("features.txt", "w") as out:
    for name, values in cases.items():
        print(name, *(f"{v:.8g}" for v in np.ravel(values)), file=out)
