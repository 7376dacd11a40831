#!/usr/bin/env python3
"""Drives `ddmpc control` with a four-tank and a hostile link, and measures memory and round trips.

Usage: soak.py [--steps N] [further options for ddmpc design]

Fails if a reply is unsafe or the loop does not recover. Memory is read from /proc, so this needs Linux.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIMIT = 2
TARGET = [0.6, 0.7]
QUIET_STEPS = 600
GARBAGE = ["", "{", "null", "[1, 2]", "\0\x7f", "[" * 3000, "x" * 70_000, '{"u": [0, 0]}', '{"u": 1, "y": "a"}']
BAD_VALUES = [None, math.nan, math.inf, "1", 1e308, -1e30, 1e9, -9999]


class Loop:
    def __init__(self, process):
        self.process = process
        self.x = [0.1, 0.1, 0.2, 0.2]
        self.u = [0, 0]
        self.statuses = {}
        self.round_trips = []

    def sample(self):
        x, u = self.x, self.u
        self.x = [
            0.921 * x[0] + 0.041 * x[2] + 0.017 * u[0] + 0.001 * u[1],
            0.918 * x[1] + 0.033 * x[3] + 0.001 * u[0] + 0.023 * u[1],
            0.924 * x[2] + 0.061 * u[1],
            0.937 * x[3] + 0.072 * u[0],
        ]
        return {"u": list(u), "y": x[:2]}

    def send(self, line):
        start = time.perf_counter()
        self.process.stdin.write(line.encode() + b"\n")
        self.process.stdin.flush()
        text = self.process.stdout.readline()
        self.round_trips.append(time.perf_counter() - start)
        reply = json.loads(text)
        self.u = reply["u"]
        if len(self.u) != 2 or not all(abs(value) <= LIMIT for value in self.u):
            sys.exit(f"unsafe reply {reply} to {line[:200]}")
        self.statuses[reply["status"]] = self.statuses.get(reply["status"], 0) + 1
        return reply["status"]

    def hostile_step(self):
        request, dice = self.sample(), random.random()
        if dice < 0.01:
            return self.send(random.choice(GARBAGE + [json.dumps({f"key{random.random()}": 1})]))
        if dice < 0.03:
            request[random.choice("uy")][random.randrange(2)] = random.choice(BAD_VALUES)
        elif dice < 0.04:
            size = random.choice([0.5, 0.5, 5, 1e6, 1e200])
            request["setpoint"] = {random.choice("uy"): [random.uniform(-size, size) for _ in range(2)]}
        return self.send(json.dumps(request))

    def recover(self):
        for _ in range(QUIET_STEPS):
            status = self.send(json.dumps(self.sample() | {"setpoint": {"y": TARGET}}))
        error = max(abs(y - wanted) for y, wanted in zip(self.x, TARGET))
        if status != "optimal" or error > 1e-3:
            sys.exit(f"no recovery: status {status}, error {error:.2g}")
        return error

    def resident_megabytes(self):
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) / 1024


def soak(loop, steps):
    loop.send(json.dumps(loop.sample()))
    loop.round_trips.clear()
    print("    Steps  Resident MB  Error after recovery  Round trip in us: first     p50     p99   worst")
    for part in range(1, 11):
        for _ in range(steps // 10):
            loop.hostile_step()
        error = loop.recover()
        ordered = sorted(loop.round_trips)
        times = [loop.round_trips[0], ordered[len(ordered) // 2], ordered[len(ordered) * 99 // 100], ordered[-1]]
        print(
            f"{part * (steps // 10):9} {loop.resident_megabytes():12.1f} {error:21.1e} {'':16}",
            *(f"{1e6 * seconds:7.0f}" for seconds in times),
        )
        loop.round_trips.clear()
    print("Replies:", ", ".join(f"{count} {status}" for status, count in sorted(loop.statuses.items())))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=1_000_000)
    arguments, design_options = parser.parse_known_args()
    random.seed(1)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "controller.json"
        design = [ROOT / "ddmpc", "design", ROOT / "experiments/studies/four-tank.yaml", "--only", "direct", "--out", file]
        subprocess.run(design + design_options, check=True, stdout=subprocess.DEVNULL)
        with subprocess.Popen([ROOT / "ddmpc", "control", file], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            soak(Loop(process), arguments.steps)
    sys.exit(process.returncode)


if __name__ == "__main__":
    main()
