#!/usr/bin/env python3
"""Write small files of made-up signal here, each with what MNE or ezc3d reads from it.

Needs conda-forge's mne-base, pybv, ezc3d and openpyxl. NAME.txt has the rate, the names, the events
(seconds=text) and then a line a sample.
"""

import struct
from pathlib import Path

import ezc3d
import mne
import numpy as np
import openpyxl
import pybv

HERE = Path(__file__).parent
NAMES = ["EMG1", "EMG2", "ACC_X"]
SIGNAL = np.random.default_rng(1).normal(0, 80, (3, 40))


def expect(name: str, rate: float, names: list, events: list, values: np.ndarray) -> None:
    """Writes what a peer read."""
    lines = [str(rate), ",".join(names), ",".join(f"{at:.6f}={text}" for at, text in events)]
    lines += [",".join(f"{value:.7g}" for value in row) for row in values.T]
    (HERE / f"{name}.txt").write_text("\n".join(lines) + "\n")


def brainvision(stem: str, kind: str, vectorized: bool) -> None:
    """pybv writes it, and MNE reads it."""
    pybv.write_brainvision(
        data=SIGNAL * 1e-6,
        sfreq=2000,
        ch_names=NAMES,
        fname_base=stem,
        folder_out=HERE,
        events=np.array([[4, 1], [22, 12]]),
        resolution=np.array([0.1, 0.5, 0.25]),
        fmt=f"binary_{kind}",
        overwrite=True,
    )
    header, data = HERE / f"{stem}.vhdr", HERE / f"{stem}.eeg"
    if vectorized:
        data.write_bytes(np.fromfile(data, kind).reshape(-1, 3).T.tobytes())
        header.write_text(header.read_text().replace("=MULTIPLEXED", "=VECTORIZED"))
    raw = mne.io.read_raw_brainvision(header, verbose="error")
    events = [(a["onset"], a["description"].split("/")[1]) for a in raw.annotations]
    expect(header.name, raw.info["sfreq"], raw.ch_names, events, raw.get_data() * 1e6)


def read_c3d(name: str) -> None:
    """ezc3d reads it."""
    read = ezc3d.c3d(str(HERE / name))
    analog, event = read["parameters"]["ANALOG"], read["parameters"].get("EVENT")
    points = read["header"]["points"]
    events = []
    if event:
        times = [60, 1] @ event["TIMES"]["value"] - points["first_frame"] / points["frame_rate"]
        texts = zip(event["CONTEXTS"]["value"], event["LABELS"]["value"], strict=True)
        events = list(zip(times, map(" ".join, texts), strict=True))
    values = read["data"]["analogs"][0]
    expect(name, analog["RATE"]["value"][0], analog["LABELS"]["value"], events, values)


def float_c3d() -> None:
    """ezc3d writes it, beginning at frame 11."""
    made = ezc3d.c3d()
    made["header"]["points"]["first_frame"] = 10
    made["parameters"]["POINT"]["RATE"]["value"] = [100]
    made["parameters"]["POINT"]["LABELS"]["value"] = ["wrist"]
    made["parameters"]["ANALOG"]["RATE"]["value"] = [1000]
    made["parameters"]["ANALOG"]["LABELS"]["value"] = NAMES
    made["data"]["points"] = np.ones((4, 1, 4))
    made["data"]["analogs"] = SIGNAL[None]
    made.add_event([0, 0.11], context="Left", label="fist")
    made.add_event([0, 0.125], context="Right", label="open")
    made.write(str(HERE / "float.c3d"))
    read_c3d("float.c3d")


def integer_c3d(name: str, dec: bool) -> None:
    """ezc3d writes no integers and no DEC floats, so this file is packed here."""

    def floats(*values: float) -> bytes:
        packed = [struct.pack("<f", value * (4 if dec else 1)) for value in values]
        return b"".join(p[2:] + p[:2] if dec else p for p in packed)

    def entry(group: int, key: str, body: bytes) -> bytes:
        start = struct.pack("bb", len(key), group) + key.encode()
        return start + struct.pack("<h", len(body) + 3) + body + b"\0"

    def word(value: int) -> bytes:
        return b"\2\0" + struct.pack("<h", value)

    entries = [
        entry(-1, "POINT", b""),
        entry(1, "USED", word(1)),
        entry(1, "FRAMES", word(4)),
        entry(1, "SCALE", b"\4\0" + floats(0.1)),
        entry(1, "RATE", b"\4\0" + floats(100)),
        entry(1, "LABELS", b"\xff\2\5\1wrist"),
        entry(-2, "ANALOG", b""),
        entry(2, "USED", word(3)),
        entry(2, "RATE", b"\4\0" + floats(1000)),
        entry(2, "GEN_SCALE", b"\4\0" + floats(0.5)),
        entry(2, "SCALE", b"\4\1\3" + floats(0.01, -2, 3)),
        entry(2, "OFFSET", b"\2\1\3" + struct.pack("<3h", 2048, 0, 7)),
        entry(2, "LABELS", b"\xff\2\5\3" + "".join(n.ljust(5) for n in NAMES).encode()),
    ]
    header = b"\2P" + struct.pack("<5h", 1, 30, 1, 4, 0) + floats(0.1)
    header += struct.pack("<2h", 3, 10) + floats(100)
    parameters = bytes([1, 80, 1, 85 if dec else 84]) + b"".join(entries)
    frames = np.hstack([np.ones((4, 4)), SIGNAL.T.reshape(4, 30)]).astype("<i2").tobytes()
    (HERE / name).write_bytes(b"".join(p.ljust(512, b"\0") for p in (header, parameters, frames)))
    read_c3d(name)


def workbook() -> None:
    """openpyxl writes it, with a sheet of notes ahead of the samples."""
    book = openpyxl.Workbook()
    book.properties.creator = ""
    book.active.append(["Made-up signal"])
    sheet = book.create_sheet("Samples")
    sheet.append(["time", *NAMES[:2]])
    for index, row in enumerate(SIGNAL[:2].T):
        sheet.append([index / 500, *row])
    book.save(HERE / "book.xlsx")
    expect("book.xlsx", 500, NAMES[:2], [], SIGNAL[:2])


brainvision("float", "float32", vectorized=False)
brainvision("vectorized", "int16", vectorized=True)
float_c3d()
integer_c3d("integer.c3d", dec=False)
integer_c3d("dec.c3d", dec=True)
workbook()
