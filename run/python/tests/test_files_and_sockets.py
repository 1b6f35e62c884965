"""What needs no running Efferent. PythonTest and the guide run the client against a real one."""

import io
import socket
import struct
import tempfile
import unittest
from pathlib import Path

import numpy as np

from efferent import Client, EfferentError, Event, SampleSender, Stream, load_features


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)


class FeaturesTest(Case):
    def write(self, name, shape=(3, 2, 2), **truth):
        x = np.arange(np.prod(shape), dtype="f4").reshape(shape)
        np.savez(self.folder / name, x=x, time=np.array([0.2, 0.25, 0.3]), **truth)

    def test_joins_files_and_leaves_out_the_unlabelled(self):
        self.write("a", label=["rest", "", "fist"])
        self.write("b", label=["", "pinch", ""])
        features = load_features(self.folder)
        self.assertEqual(features.y.tolist(), ["rest", "fist", "pinch"])
        self.assertEqual(features.groups.tolist(), [0, 0, 1])
        self.assertEqual(features.time.tolist(), [0.2, 0.3, 0.25])
        self.assertEqual(features.x[1].tolist(), [8, 9, 10, 11])
        whole = load_features(self.folder, flatten=False, known_only=False)
        self.assertEqual(whole.x.shape, (6, 2, 2))

    def test_leaves_out_unknown_targets(self):
        self.write("a", target=[[0, 1], [np.nan, 1], [0.5, 0]])
        self.assertEqual(load_features(self.folder / "a.npz").y.tolist(), [[0, 1], [0.5, 0]])

    def test_refuses_what_it_cannot_join_or_read(self):
        self.assertRaisesRegex(EfferentError, "no .npz", load_features, self.folder)
        self.write("a", label=["a"] * 3)
        self.write("b", (3, 4, 2), label=["a"] * 3)
        self.assertRaisesRegex(EfferentError, "differs in shape", load_features, self.folder)
        self.write("b", label=np.array([{}, {}, {}]))
        self.assertRaisesRegex(EfferentError, "cannot read", load_features, self.folder)


class SenderTest(unittest.TestCase):
    def listen(self, kind):
        listener = socket.socket(type=kind)
        self.addCleanup(listener.close)
        listener.settimeout(30)
        listener.bind(("127.0.0.1", 0))
        return listener, listener.getsockname()[1]

    def test_datagrams_hold_whole_counted_samples(self):
        listener, port = self.listen(socket.SOCK_DGRAM)
        with SampleSender(2, port=port, format="float32", counter=True) as sender:
            sender.send(np.arange(400).reshape(200, 2))
        got = [row for _ in range(2) for row in struct.iter_unpack("<Iff", listener.recv(9000))]
        self.assertEqual(got, [(i, 2 * i, 2 * i + 1) for i in range(200)])

    def test_text_over_tcp(self):
        listener, port = self.listen(socket.SOCK_STREAM)
        listener.listen()
        with SampleSender(2, port=port, protocol="tcp") as sender:
            sender.send([1.5, -2])
            self.assertRaisesRegex(ValueError, "samples x 2", sender.send, np.zeros((2, 5)))
        with listener.accept()[0] as link, link.makefile() as lines:
            self.assertEqual(lines.read(), "1.5 -2\n")


class ConnectionTest(Case):
    def test_a_record_that_nobody_locks_is_stale(self):
        (self.folder / "running").mkdir()
        (self.folder / "running/8080-1").touch()
        self.assertRaisesRegex(EfferentError, "nothing runs", Client, home=self.folder)

    def test_plain_http_is_for_this_computer_only(self):
        self.assertRaisesRegex(EfferentError, "https", Client, "http://hand.invalid", password="x")

    def test_a_stream_skips_comments_and_an_unfinished_event(self):
        sent = b':\n\nevent: cue\ndata: {"a":\ndata: "b: c"}\n\n:\n\nevent: cue\ndata: {"a"'
        self.assertEqual(list(Stream(io.BytesIO(sent))), [Event("cue", {"a": "b: c"})])
