#!/usr/bin/env python3
"""Compares simultaneous, sequential and direct control on the simulated wearer, in real time.

In one demo it calibrates each and saves its profile, and then runs a three-axis TAC on all three
through the console's routes. It takes about ten minutes, and fails if any completes under 90 %.
"""

import argparse
import base64
import json
import os
import re
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from pathlib import Path
from typing import Any

CONTROLS = ["simultaneous", "sequential", "direct"]
LIMB = ["hand", "wrist.rotation", "wrist.flexion"]
CALIBRATION = {"repetitions": 2, "holdMs": 2500, "restMs": 1500}
TAC = {"target.axes": 3, "timeout.ms": 30000, "rest.ms": 1000, "countdown.ms": 0}
MEASURES = ["completionRate", "completionSeconds", "pathEfficiency", "overshoots", "switches"]


class Console:
    """The routes of a demo that is starting."""

    def __init__(self, demo: subprocess.Popen[bytes], log: Path, home: Path) -> None:
        while not (found := re.search(r"http://127\.0\.0\.1:\d+", log.read_text())):
            if demo.poll() is not None:
                sys.exit(log.read_text())
            time.sleep(0.2)
        self.address = found[0]
        login = "admin:" + (home / "password").read_text().strip()
        self.headers = {"Authorization": "Basic " + base64.b64encode(login.encode()).decode()}
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def send(self, method: str, route: str, body: object = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        url = f"{self.address}/api/{route}"
        request = urllib.request.Request(url, data, self.headers, method=method)
        try:
            with self.opener.open(request, timeout=120) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as refusal:
            sys.exit(f"{route}: {refusal.read().decode()}")

    def wait(self, route: str, is_done: Callable[[Any], object]) -> None:
        while not is_done(answer := self.send("GET", route)):
            if answer.get("problem"):
                sys.exit(f"{route}: {answer['problem']}")
            time.sleep(0.5)


def calibrate(console: Console, control: str, seed: int) -> None:
    console.send("POST", "pipeline/switch", {"name": f"emg-{control}", "calibrate": True})
    for stage, settings in (("pipeline", {"limb": LIMB}), ("source", {"seed": seed})):
        console.send("POST", "pipeline/set", {"id": stage, "settings": settings})
    console.send("POST", "calibration", {"name": control, **CALIBRATION})
    console.wait("calibration", lambda now: now["phase"] == "review")
    console.send("POST", "calibration/train")
    console.wait("calibration", lambda now: now["phase"] == "trained")
    console.send("POST", "calibration/live")
    console.send("POST", "profiles", {"name": control})


def compare(console: Console, repetitions: int) -> list[dict[str, Any]]:
    contenders = [f"profile {control}" for control in CONTROLS]
    settings = {"repetitions": repetitions, **TAC}
    test = {"test": "tac", "contenders": contenders, "settings": settings}
    console.wait("test/offers", lambda now: not now["offers"][1]["refusal"])
    console.send("POST", "test/comparison", test)
    for place in range(len(CONTROLS)):
        if place:
            console.send("POST", "test/comparison/next", {})
        console.wait("test", lambda now: now["phase"] == "ended")
    console.send("DELETE", "test/comparison")
    return list(console.send("GET", "test/results")["results"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", default=str(Path(__file__).parents[1] / "efferent"))
    parser.add_argument("--seed", type=int, default=1, help="which simulated person")
    parser.add_argument("--repetitions", type=int, default=1, help="of the eight targets")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        home, log = Path(folder, "home"), Path(folder, "demo.log")
        command = [options.tool, "demo", "emg-direct", "--port", "0"]
        environment = {**os.environ, "EFFERENT_HOME": str(home)}
        with log.open("w") as output:
            demo = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        try:
            console = Console(demo, log, home)
            console.wait("status", lambda now: now["decisions"])
            for control in CONTROLS:
                calibrate(console, control, options.seed)
            results = compare(console, options.repetitions)
        finally:
            demo.terminate()
            demo.wait()
    for result in results:
        measures = result["measures"]
        figures = ", ".join(f"{key} {measures[key]:.2f}" for key in MEASURES if key in measures)
        print(f"{result['comparison']['contender']}: {measures['trials']} trials, {figures}")
    whole = [r for r in results if r["complete"] and r["measures"]["completionRate"] >= 0.9]
    sys.exit(0 if len(whole) == len(CONTROLS) else 1)


if __name__ == "__main__":
    main()
