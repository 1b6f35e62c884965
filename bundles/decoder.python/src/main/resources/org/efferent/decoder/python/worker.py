"""Fits and runs a user's class for Efferent, which asks on standard input.

A message in either direction is a letter, a length and that many bytes. Numbers are little-endian.
PythonProcess.java lists the requests. The answer is K with a result, or E with an error's text.
"""

from __future__ import annotations

import ast
import faulthandler
import importlib
import inspect
import json
import linecache
import os
import pickle
import signal
import struct
import sys
import threading
import time
import traceback
import types
from typing import Any, BinaryIO, Callable

HEADER = struct.Struct("<cI")
# Pickles name a class by its module, so this must not depend on what the file is called.
MODULE = "efferent_decoder"
TOLERANCE = 1e-3


class Refusal(Exception):
    """A mistake that needs no traceback. Its text gives the cause and the fix."""


def load_class(file: str, source: str, name: str) -> Any:
    """Finds a class in a file's source, or else by its full name."""
    if file:
        sys.path.insert(0, os.path.dirname(file))
        linecache.cache[file] = (len(source), None, source.splitlines(True), file)
        module = sys.modules[MODULE] = types.ModuleType(MODULE)
        module.__file__ = file
        exec(compile(source, file, "exec", dont_inherit=True), module.__dict__)
    elif "." in name:
        package, _, name = name.rpartition(".")
        module = importlib.import_module(package)
    else:
        raise Refusal(f"{name} is in no module; set file, or give class.name as MODULE.CLASS")
    if not callable(getattr(module, name, None)):
        raise Refusal(f"{file or module.__name__} has no class {name}; correct class.name")
    return getattr(module, name)


def parse_arguments(text: str) -> dict[str, Any]:
    """Reads keyword arguments whose values are literals."""
    try:
        call = ast.parse(f"f({text})", mode="eval").body
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and not call.args:
            return {str(each.arg): ast.literal_eval(each.value) for each in call.keywords}
    except (SyntaxError, ValueError):
        pass
    raise Refusal("arguments cannot be read; write them like C=10, kernel='rbf'")


class Worker:
    """One class, and the instance of it that is being fitted or run."""

    def __init__(self) -> None:
        self.make: Callable[[], Any] = object
        self.np: Any = None
        self.kind = ""
        self.names: list[str] = []
        self.shape: list[int] = []
        self.examples: list[tuple[int, bytes]] = []
        self.instance: Any = None
        self.columns: list[int] = []

    def import_class(self, request: bytes) -> bytes:
        try:
            self.np = importlib.import_module("numpy")
        except ImportError:
            raise Refusal(
                f"{sys.executable} has no NumPy; install it, or set EFFERENT_PYTHON to another"
            ) from None
        asked = json.loads(request)
        found = load_class(asked["file"], asked["source"], asked["class"])
        arguments = parse_arguments(asked["arguments"])
        self.make = lambda: found(**arguments)
        instance = self.make()
        # Some estimators offer predict only once they are fitted.
        has = [hasattr(type(instance), method) for method in ("fit", "predict_proba", "predict")]
        if not (has[0] and any(has[1:])):
            raise Refusal(f"{asked['class']} needs fit, and predict_proba or predict; add them")
        return b""

    def describe(self, request: bytes) -> bytes:
        asked = json.loads(request)
        self.kind, self.names, self.shape = asked["kind"], asked["names"], asked["shape"]
        self.examples, self.instance = [], None
        return b""

    def add_examples(self, request: bytes) -> bytes:
        self.examples.append((int.from_bytes(request[:4], "little"), request[4:]))
        return b""

    def fit(self, _: bytes) -> bytes:
        np, outputs = self.np, len(self.names)
        width = int(np.prod(self.shape))
        parts = [np.frombuffer(b, "<f4").reshape(-1, width + outputs) for _, b in self.examples]
        groups = np.repeat([take for take, _ in self.examples], [len(part) for part in parts])
        x = np.concatenate([part[:, :width] for part in parts]).reshape(-1, *self.shape)
        y = np.concatenate([part[:, width:] for part in parts])
        self.examples, parts = [], []
        taught = []
        if self.kind == "CLASSES":
            y = np.array(self.names)[y.argmax(axis=1)]
            taught = np.unique(y).tolist()
        else:
            y = y.astype(int) if self.kind == "ACTIVATIONS" else y
            y = y[:, 0] if outputs == 1 else y
        importlib.import_module("random").seed(0)
        np.random.seed(0)
        instance = self.make()
        if "groups" in inspect.signature(instance.fit).parameters:
            instance.fit(x, y, groups=groups)
        else:
            instance.fit(x, y)
        try:
            state = pickle.dumps((instance, taught), protocol=4)
        except (pickle.PicklingError, TypeError, AttributeError) as error:
            raise Refusal(
                f"what it learnt cannot be pickled ({error}); keep no lambda or open file in it"
            ) from None
        # A class that cannot predict is refused now, not when someone puts it to use.
        self.restore(state)
        self.predict(x[0].tobytes())
        return state

    def load(self, state: bytes) -> bytes:
        """Tries one copy, which does any slow first work, and keeps another that is fresh."""
        self.restore(state)
        self.predict(bytes(4 * int(self.np.prod(self.shape))))
        self.restore(state)
        return b""

    def restore(self, state: bytes) -> None:
        self.instance, taught = pickle.loads(state)
        if self.kind == "CLASSES" and hasattr(self.instance, "predict_proba"):
            order = [str(label) for label in getattr(self.instance, "classes_", taught)]
            # A class that numbers its labels does so in sorted order.
            order = order if set(order) <= set(self.names) else taught
            self.columns = [self.names.index(label) for label in order]

    def predict(self, frame: bytes) -> bytes:
        np = self.np
        x = np.frombuffer(frame, "<f4").reshape(1, *self.shape).copy()
        if self.kind == "CLASSES":
            values = self.classify(x)
        elif self.kind == "ACTIVATIONS":
            values = self.require_probabilities(self.activate(x))
        else:
            values = self.flat(self.instance.predict(x), len(self.names))
        return bytes(values.astype("<f4").tobytes())

    def classify(self, x: Any) -> Any:
        values = self.np.zeros(len(self.names))
        if hasattr(self.instance, "predict_proba"):
            values[self.columns] = self.flat(self.instance.predict_proba(x), len(self.columns))
            total = self.require_probabilities(values).sum()
            if total != 0 and abs(total - 1) > TOLERANCE:
                raise Refusal(f"predict_proba's values sum to {total:.3g}; make them sum to 1")
            return values
        label = str(self.np.ravel(self.instance.predict(x))[0])
        if label not in self.names:
            raise Refusal(f"predict gave {label!r}; give one of the labels {self.names}")
        values[self.names.index(label)] = 1
        return values

    def activate(self, x: Any) -> Any:
        count = len(self.names)
        if not hasattr(self.instance, "predict_proba"):
            # A regressor overshoots targets of 0 and 1.
            return self.flat(self.instance.predict(x), count).clip(0, 1)
        given = self.instance.predict_proba(x)
        if isinstance(given, list) and len(given) == count > 1:
            # scikit-learn gives an array an output, with a column for each value that it has seen.
            seen = getattr(self.instance, "classes_", [[0, 1]] * count)
            given = [self.np.ravel(each) @ values for each, values in zip(given, seen)]
        elif count == 1 and self.np.size(given) == 2:
            given = self.np.ravel(given)[1]
        return self.flat(given, count)

    def flat(self, given: Any, count: int) -> Any:
        values = self.np.asarray(given, dtype=float).ravel()
        if values.size != count:
            raise Refusal(f"it gave {values.size} values for one frame; give {count}")
        return values

    def require_probabilities(self, values: Any) -> Any:
        """Control stages would take scores for confidence. NaN passes, for the engine to name."""
        if values.min() < -TOLERANCE or values.max() > 1 + TOLERANCE:
            raise Refusal("predict_proba gave values outside 0 to 1; give probabilities")
        return values


def explain(error: BaseException) -> str:
    """One line for a status, with the innermost call first, and then the usual traceback."""
    if isinstance(error, Refusal):
        return str(error)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename[0] != "<"]
    own = getattr(sys.modules.get(MODULE), "__file__", "")
    shown = [f for f in frames if f.filename == own or f is frames[-1]][-4:]
    places = [f"{os.path.basename(f.filename)}:{f.lineno} in {f.name}: {f.line}" for f in shown]
    where = f" (at {', from '.join(reversed(places))})" if places else ""
    what = " ".join(f"{type(error).__name__}: {error}".split())[:400]
    fix = "correct the class"
    if isinstance(error, ModuleNotFoundError):
        fix = f"install it for {sys.executable}, or set EFFERENT_PYTHON to another"
    whole = traceback.format_exception(type(error), error, error.__traceback__)
    return f"{what}{where}; {fix}\n{''.join(whole)}"


def exit_with_parent(parent: int) -> None:
    """The end of standard input says the same, but a class that is busy never reads it."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    worker = Worker()
    actions = {
        b"I": worker.import_class,
        b"D": worker.describe,
        b"X": worker.add_examples,
        b"F": worker.fit,
        b"L": worker.load,
        b"P": worker.predict,
    }
    while header := requests.read(HEADER.size):
        letter, length = HEADER.unpack(header)
        try:
            letter, answer = b"K", actions[letter](requests.read(length))
        except (Exception, SystemExit) as error:
            letter, answer = b"E", explain(error).encode(errors="replace")
        answers.write(HEADER.pack(letter, len(answer)) + answer)
        answers.flush()


def main() -> None:
    # Keep the pipes from the class, whose print and input would garble them.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    # Ctrl-C in a terminal is for Efferent, which ends this process once all is safe.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    faulthandler.enable(all_threads=False)
    if sys.platform != "win32":
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    threading.Thread(target=exit_with_parent, args=(os.getppid(),), daemon=True).start()
    serve(requests, answers)
    # The class may have left threads, which a normal exit would wait for.
    os._exit(0)


if __name__ == "__main__":
    main()
