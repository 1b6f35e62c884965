"""Drives a demo with the client, and breaks its Python decoder in each way. PythonTest runs it."""

import os
import re
import signal
import time
from pathlib import Path

import efferent

rig = efferent.Client()
file = Path("my_decoder.py")
source = file.read_text()


def process():
    mine = next(stage for stage in rig.status()["stages"] if stage["id"] == "mine")
    return int(re.match(r"process (\d+)", mine["reason"])[1])


def fault_after(cause):
    """Gives the fault that makes it safe."""
    rig.wait_for(lambda s: s["state"] == "armed")
    with rig.stream("log") as events:
        cause()
        fault = next(e.data for e in events if e.data["event"] == "fault")
        assert next(e.data for e in events if e.data["event"] == "state")["state"] == "safe"
    return fault


def says(label):
    rig.wait_for(lambda s: s["state"] == "armed" and s["decision"] == label)


says("fist")
fault = fault_after(lambda: os.kill(process(), signal.SIGKILL))
assert fault["fault"] == "stage-failed" and "process ended" in fault["text"], fault
says("fist")

# The watchdog acts first, and does not wait for timeout.ms.
fault = fault_after(Path("hang").touch)
assert fault["fault"] in ("stage-slow", "decisions-late"), fault
says("fist")

file.write_text(source.replace("'fist'", "'open'"))
says("open")
file.write_text(source + "(")
rig.wait_for(lambda s: "SyntaxError" in s["refused"])
says("open")
file.write_text(source)
says("fist")

rig.set({"pipeline.decoder": "lda"})
rig.shadow("mine")
Path("throw").touch()
status = rig.wait_for(lambda s: "ZeroDivisionError" in s["shadows"]["mine"]["reason"])
assert "my_decoder.py:12" in status["shadows"]["mine"]["reason"], status
Path("throw").unlink()
file.write_text(source.replace("'fist'", "'pinch'"))
rig.wait_for(lambda s: s["shadows"]["mine"]["decision"] == "pinch")

with rig.recording("short") as recording:
    time.sleep(0.2)
assert Path(recording["file"]).exists()
assert rig.settings("vote")["size"] == 3

rig.stop()
assert rig.disarm()["state"] == "stopped"
try:
    rig.arm()
except efferent.EfferentError:
    rig.wait_for(lambda s: not s["fault"])
    print("cleared on request:", rig.arm(clear_stop=True)["state"], rig.disarm()["state"])

rig.promote("mine")
print(process())
