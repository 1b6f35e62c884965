"""Writes the fixtures beside it. Needs SciPy and h5py.

Each signal is 1000 * take + 100 * channel + row, all counted from zero, so tests know every value.
"""

import os
import struct

import h5py
import numpy as np
from scipy.io import loadmat, savemat

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def ramp(rows, channels, takes=0, dtype=float):
    flat = np.arange(rows)[:, None] + 100 * np.arange(channels)
    return (flat[:, :, None] + 1000 * np.arange(takes) if takes else flat).astype(dtype)


def cell(*items):
    cells = np.empty((1, len(items)), object)
    for i, item in enumerate(items):
        cells[0, i] = item
    return cells


def v5(name, variables, compress=True):
    savemat(name, variables, do_compression=compress, oned_as="column")


def mark(node, kind):
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def store(group, name, value, **layout):
    """Lays a value out as MATLAB's -v7.3 does."""

    def refer(items):
        refs = group.file.require_group("#refs#")
        return np.array([[store(refs, str(len(refs)), item).ref] for item in items], h5py.ref_dtype)

    if isinstance(value, dict):
        node = mark(group.create_group(name), "struct")
        for field, item in value.items():
            store(node, field, item, **layout)
        return node
    if isinstance(value, str):
        units = np.frombuffer(value.encode("utf-16-le"), "<u2")
        return mark(group.create_dataset(name, data=units[:, None]), "char")
    value = np.asarray(value)
    if value.dtype.names:
        node = mark(group.create_group(name), "struct")
        for field in value.dtype.names:
            node[field] = refer(value[field])
        return node
    if value.dtype == object:
        return mark(group.create_dataset(name, data=refer(value.ravel())), "cell")
    kind = {"float64": "double", "float32": "single"}.get(value.dtype.name, value.dtype.name)
    stored = np.atleast_2d(value.T)
    if stored.size == 1:  # small arrays lie in their headers
        properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        properties.set_layout(h5py.h5d.COMPACT)
        layout = {"dcpl": properties}
    elif layout:
        layout = {**layout, "chunks": tuple(max(1, size * 2 // 3) for size in stored.shape)}
    return mark(group.create_dataset(name, data=stored, **layout), kind)


def v73(name, variables, then=lambda file: None, **layout):
    with h5py.File(name, "w", userblock_size=512) as file:
        for key, value in variables.items():
            store(file, key, value, **layout)
        then(file)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


lab = {
    "run": {
        "signal": ramp(40, 3),
        "Fs": 250.0,
        "cue": np.arange(40, dtype="u1") // 20,
        "angle": ramp(40, 2) / 2,
    },
    "wide": ramp(40, 3, dtype="i2").T,
    "left": ramp(40, 1, dtype="f4"),
    "right": ramp(40, 1, dtype="i4") + 100,
    "epochs": ramp(40, 3, 2),
    "python": ramp(40, 3, 2, "u2").T,
    "grasps": cell("open", "poign\u00e9e"),
    "codes": np.array([7.0, 9.0]),
    "trials": np.array([(ramp(20, 2),), (ramp(40, 3),)], [("emg", object)]),
    "srate": 500.0,
}
v5("lab-v6.mat", lab, compress=False)
v5("lab-v7.mat", lab)
v73("lab-v73.mat", lab)
v73("lab-v73-chunked.mat", lab, compression="gzip", shuffle=True, fletcher32=True)

session = {
    "recSession": {
        "sF": 10.0,
        "cT": 2.0,
        "rT": 2.0,
        "nR": 2.0,
        "mov": cell("Open Hand", "Close Hand"),
        "tdata": ramp(80, 2, 2),
    }
}
v5("biopatrec.mat", session, compress=False)
v73("biopatrec-v73.mat", session, compression="gzip")

moves = np.repeat([0, 3, 0, 4], 50).astype("u1")
v5(
    "ninapro.mat",
    {
        "emg": ramp(200, 12),
        "stimulus": moves[::-1],
        "restimulus": moves[:-1],
        "force": ramp(199, 2),
        "forcecal": ramp(2, 6),
        "subject": 7,
        "exercise": 2,
    },
)
v5("ninapro-myo.mat", {"emg": ramp(200, 16), "stimulus": moves, "frequency": 200})
v5(
    "trials.mat",
    {f"{grasp}_ch{c + 1}": ramp(40, 2, 3)[:, c].T for grasp in ("hook", "tip") for c in range(2)},
)
v5(
    "alone.mat",
    {"x": ramp(40, 3), "labels": np.array(["up", "down"] * 20), "z": np.full((40, 2), 1j)},
)
savemat("v4.mat", {"x": ramp(4, 2)}, format="4")

deep = {"x": 1.0}
for _ in range(40):
    deep = {"x": deep}
v5("deep.mat", deep)


def loop(file):
    file["a/again"] = file["a"]


def link(file):
    file["outside"] = h5py.ExternalLink("lab-v73.mat", "/wide")


v73("loop.mat", {"a": {}}, loop)
v73("link.mat", {"x": ramp(4, 2)}, link)
v73("hollow.mat", {}, lambda file: file.create_dataset("x", (16, 10**8), "f8", chunks=(16, 1000)))

# SciPy writes only the machine's byte order, but reads both.
body = struct.pack(">4I4I2H4s2I", 6, 8, 10, 0, 5, 8, 40, 3, 1, 1, b"x", 3, 240) + ramp(
    40, 3, dtype=">i2"
).tobytes("F")
with open("big-endian.mat", "wb") as out:
    out.write(
        b"MATLAB 5.0 MAT-file".ljust(116)
        + bytes(8)
        + b"\1\0MI"
        + struct.pack(">2I", 14, len(body))
        + body
    )
assert (loadmat("big-endian.mat")["x"] == ramp(40, 3)).all()
