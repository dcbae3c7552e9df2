#!/usr/bin/python3
"""Runs the README's example for a long time in a 256 MB heap, and then replays it.

    benchmarks/soak/run.py simulated [--duration 24h]    on simulated time; a day needs 10 GB of disk
    benchmarks/soak/run.py real [--duration 30min]       in real time, over pseudo-terminals

It needs Linux and the JDK's jcmd. Exits with 1 if memory grows, a sample is lost, or the replay differs.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
RHEOBASE = ROOT / "rheobase"
EXAMPLE = ROOT / "examples/coupling-clamp.yaml"
RATES_HZ = {"spikes": 10_000, "calcium": 130}
MOST_GROWTH_MB = {"heap": 1, "resident": 16}
# Every page of the heap is touched at the start, so that the process can only grow by a leak.
SMALL_HEAP = {**os.environ, "RHEOBASE_JAVA_OPTS": "-Xms256m -Xmx256m -XX:+AlwaysPreTouch"}
LOOSENED = ["--set", "stimulators.stim.limits={total_duration: 100 h, reason: a soak on emulators}"]


def memory_mb(pid):
    """The live heap after a full collection, and the resident size; None once the process has gone."""
    histogram = subprocess.run(["jcmd", str(pid), "GC.class_histogram"], capture_output=True, text=True).stdout
    heap = re.search(r"^Total +\d+ +(\d+)", histogram, re.M)
    resident = re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return heap and resident and {"heap": int(heap[1]) / 1e6, "resident": int(resident[1]) / 1e3}


def watch(flags, out):
    """The run's JSON, and its memory every 20 s while the loop runs."""
    command = [RHEOBASE, "run", EXAMPLE, *LOOSENED, *flags, "--out", out, "--json"]
    run = subprocess.Popen(command, env=SMALL_HEAP, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    readings = []
    while True:
        try:
            return json.loads(run.communicate(timeout=20)[0]), [each for each in readings if each]
        except subprocess.TimeoutExpired:
            # That file is written when the loop ends; the report that follows is no part of the soak.
            if not (out / "baselines.yaml").exists():
                readings.append(memory_mb(run.pid))


def soak(kind, duration, out):
    if kind == "simulated":
        return watch(["--sim", "--fast", "--duration", duration or "24h"], out)
    with subprocess.Popen([RHEOBASE, "emulate", EXAMPLE], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as devices:
        try:
            ports = devices.stdout.readline().split()
            accept = ["--set", "stimulators.stim.accept_example_calibration=true"]
            return watch([*ports, *accept, "--arm", "--duration", duration or "30min"], out)
        finally:
            devices.terminate()


def main():
    flags = argparse.ArgumentParser()
    flags.add_argument("kind", choices=["simulated", "real"])
    flags.add_argument("--duration")
    args = flags.parse_args()
    subprocess.run([RHEOBASE, "--version"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "run"
        run, readings = soak(args.kind, args.duration, out)
        replay = json.loads(subprocess.run([RHEOBASE, "replay", out, "--json"], env=SMALL_HEAP, stdout=subprocess.PIPE).stdout)
        print(f"{run['duration_s']:.0f} s, {run['stimuli']} stimuli, a journal of {(out / 'journal.bin').stat().st_size / 1e6:.0f} MB")
    checks = {f"faults: {run['faults']}": not run["faults"], f"replay identical: {replay['identical']}": replay["identical"]}
    for name, source in run["sources"].items():
        short_s = run["duration_s"] - source["samples"] / RATES_HZ[name]
        checks[f"{name}: {source['samples']} samples, {source['gaps']} gaps"] = source["gaps"] == 0 and abs(short_s) < 0.5
    settled = readings[len(readings) // 4 :]
    if len(settled) < 3:
        sys.exit("The run was too short to judge its memory.")
    for kind, most in MOST_GROWTH_MB.items():
        first, peak = settled[0][kind], max(each[kind] for each in settled)
        checks[f"{kind}: {first:.1f} MB after the first quarter, at most {peak:.1f} MB from then on"] = peak - first <= most
    for text, passed in checks.items():
        print("ok  " if passed else "FAIL", text)
    print(f"true g_eff in window: {run.get('truth')}; latency: {run['latency']}; refusals: {run['refusals']}")
    return int(not all(checks.values()))


if __name__ == "__main__":
    sys.exit(main())
