"""Checks that MNE reads the files that EdfWriterTest leaves, with equal values and annotations.

After that test, from bundles/recording: python3 src/test/resources/mne_reads.py
"""

import mne
import numpy as np

SKIP, NAN = "BAD_ACQ_SKIP no samples", "BAD_NAN missing values"
CASES = {  # rate, indexes, padding, annotations
    "labelled": (
        1000,
        np.arange(1500),
        0,
        [(0, 0.5, "rest"), (0.5, 0.25, "fist"), (1, 0.25, "握る")],
    ),
    "prime": (250, np.arange(1009), 0, []),
    "fractional": (1925.926, np.arange(3001), 0, []),
    "padded": (2048, np.arange(7), 25, [(7 / 2048, 25 / 2048, SKIP)]),
    "gaps": (250, np.r_[0:100, 130:500], 0, [(0.4, 0.12, SKIP), (1, 0.004, NAN)]),
}

for name, (rate, indexes, padding, annotations) in CASES.items():
    for extension, error in (("edf", 2e-3), ("bdf", 3e-4)):
        raw = mne.io.read_raw(f"target/edf/{name}.{extension}", verbose="error")
        assert raw.n_times == indexes[-1] + 1 + padding, (name, raw.n_times)
        np.testing.assert_allclose(raw.info["sfreq"], rate, rtol=1e-6)
        emg, angle, glove = raw.get_data()[:, indexes]
        known = indexes != (250 if name == "gaps" else -1)
        tone = 6000 + 100 * np.sin(70 * indexes / rate)
        np.testing.assert_allclose(emg[known] * 1e6, tone[known], rtol=0, atol=error)
        np.testing.assert_array_equal(angle, np.arange(len(indexes)))
        np.testing.assert_array_equal(glove, -1 - angle)
        found = raw.annotations
        assert list(found.description) == [text for _, _, text in annotations], (name, found)
        np.testing.assert_allclose(found.onset, [a[0] for a in annotations], atol=2e-6)
        np.testing.assert_allclose(found.duration, [a[1] for a in annotations], atol=2e-6)
        print(f"{name}.{extension}: equal in MNE {mne.__version__}")
