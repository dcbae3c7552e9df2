#!/usr/bin/python3
"""Times the simulated examples and a Hopf fit, and checks the README's example against its controls on many seeds.

    RHEOBASE_TEST_DATA=FOLDER benchmarks/simulation/run.py [speed] [clamp] [fit]

With no word it runs all three parts, in about five minutes. Only the fit needs that folder. Times are the wall time of
the whole process, with its start, its planning and its report. Exits with 1 if a target is missed.
"""
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FMRI = Path(os.environ.get("RHEOBASE_TEST_DATA", "")).resolve() / "data/brain/fmri"
REPEATS, SEEDS = 5, 30
missed = []


def report(line, met):
    print(line + ("" if met else "  MISSED"), flush=True)
    if not met:
        missed.append(line)


def rheobase(work, *words):
    """The command's JSON, its wall time and the folder that it wrote."""
    out = Path(tempfile.mkdtemp(dir=work))
    start = time.perf_counter()
    done = subprocess.run([ROOT / "rheobase", *words, "--out", out, "--json"], cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{words} failed: {done.stderr}")
    return json.loads(done.stdout), time.perf_counter() - start, out


def speed(work):
    for example, flags, least in ("coupling-clamp", ["--duration", "600s"], 50), ("tripartite", [], 10), ("hopf-ignition", [], 10):
        runs = [rheobase(work, "run", f"examples/{example}.yaml", "--sim", "--fast", *flags) for _ in range(REPEATS)]
        simulated_s, wall_s = runs[0][0]["duration_s"], statistics.median(run[1] for run in runs)
        report(f"{example}: {simulated_s:.0f} s in {wall_s:.1f} s, {simulated_s / wall_s:.0f} times real time (target {least})",
               simulated_s >= least * wall_s)


def clamp(work):
    flags = ["--sim", "--fast", "--duration", "600s", "--repeat", str(SEEDS)]
    out = rheobase(work, "run", "examples/coupling-clamp.yaml", *flags)[2]
    outside, charge_uc = defaultdict(list), defaultdict(list)
    for row in csv.DictReader((out / "seeds.csv").read_text(encoding="utf-8-sig").splitlines()):
        outside[row["condition"]].append(1 - float(row["truth.g_eff.in_window"]))
        charge_uc[row["condition"]].append(float(row["charge_uc"]))
    for name, shares in outside.items():
        print(f"{name}: true g_eff outside {statistics.mean(shares):.1%} ({min(shares):.1%} to {max(shares):.1%}),"
              f" {statistics.mean(charge_uc[name]):.1f} uC")
    report(f"sham's least share outside: {min(outside['sham']):.1%} (target at least 20%)", min(outside["sham"]) >= 0.2)
    for control, most in ("sham", 0.5), ("yoked", 1):
        worst = max(ours / theirs for ours, theirs in zip(outside["closed-loop"], outside[control], strict=True))
        report(f"closed loop over {control}, worst of {SEEDS} seeds: {worst:.2f} (target under {most})", worst < most)


def fit(work):
    result, wall_s, _ = rheobase(work, "model", "fit", FMRI / "gw-nap001-bold.csv", "--dt", "2s", "--sc", FMRI / "gw-nap001-sc.csv")
    report(f"model fit on gw: G = {result['g']} in {wall_s:.0f} s (target 2 to 3, under 60 s)", 2 <= result["g"] <= 3 and wall_s < 60)


def main():
    parts = {part.__name__: part for part in (speed, clamp, fit)}
    names = sys.argv[1:] or parts
    if not set(names) <= set(parts) or ("fit" in names and not FMRI.is_dir()):
        sys.exit(__doc__)
    subprocess.run([ROOT / "rheobase", "--version"], check=True, stdout=subprocess.DEVNULL)  # builds it if it must
    with tempfile.TemporaryDirectory() as work:
        for name in names:
            parts[name](work)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
