"""Reads what efferent features wrote."""

from __future__ import annotations

import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt

from efferent.connection import EfferentError


@dataclass(frozen=True)
class Features:
    """Frames with their truth, in the form that a Python decoder's fit is given."""

    x: npt.NDArray[np.float32]
    """A row for each frame."""
    y: npt.NDArray[Any]
    """Each frame's label, or its row of targets."""
    time: npt.NDArray[np.float64]
    """Each frame's time in its file, in seconds."""
    groups: npt.NDArray[np.intp]
    """Each frame's index in files. Split by this, since neighbouring frames overlap."""
    files: tuple[Path, ...]


def load_features(*paths: str | Path, flatten: bool = True, known_only: bool = True) -> Features:
    """Joins .npz files, or all those in a folder.

    With known_only, frames with no label or target are left out, as they are in training.
    """
    files = tuple(
        file
        for path in map(Path, paths)
        for file in (sorted(path.rglob("*.npz")) if path.is_dir() else [path])
    )
    if not files:
        raise EfferentError("there is no .npz file there; write some with efferent features")
    xs, ys, times = zip(*map(_read, files))
    for file, x, y in zip(files, xs, ys):
        if (x.shape[1:], y.shape[1:]) != (xs[0].shape[1:], ys[0].shape[1:]):
            raise EfferentError(f"{file} differs in shape from {files[0]}; load them apart")
    groups = np.repeat(np.arange(len(files)), [len(x) for x in xs])
    x, y, time = np.concatenate(xs), np.concatenate(ys), np.concatenate(times)
    if flatten:
        x = x.reshape(len(x), int(np.prod(x.shape[1:])))
    known = y != "" if y.ndim == 1 else ~np.isnan(y).any(axis=1)
    kept = known if known_only else np.ones(len(y), bool)
    return Features(x[kept], y[kept], time[kept], groups[kept], files)


def _read(file: Path) -> tuple[npt.NDArray[Any], npt.NDArray[Any], npt.NDArray[Any]]:
    try:
        with file.open("rb") as opened, np.lib.npyio.NpzFile(opened, allow_pickle=False) as arrays:
            x, time = arrays["x"], arrays["time"]
            truths = [arrays[name] for name in ("label", "target") if name in arrays]
    except (OSError, ValueError, KeyError, zipfile.BadZipFile) as error:
        raise EfferentError(
            f"cannot read {file} ({error}); give a file that efferent features wrote"
        ) from None
    return x, truths[0] if truths else np.full(len(x), ""), time
