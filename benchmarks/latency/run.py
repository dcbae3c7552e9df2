#!/usr/bin/python3
"""Times Rheobase, a blocking C relay and a pyserial script from outside, in interleaved runs.

    benchmarks/latency/run.py [--rounds 5] [--steps 1000]

It needs gcc, Debian's python3-serial and an idle computer. Each figure is the median over the rounds.
Exits with 1 if a target is missed.
"""
import argparse
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def measure(rig, command, steps):
    done = subprocess.run([rig, "term", str(steps), command], capture_output=True, text=True, check=True, cwd=ROOT)
    return json.loads(done.stdout)


def main():
    flags = argparse.ArgumentParser()
    flags.add_argument("--rounds", type=int, default=5)
    flags.add_argument("--steps", type=int, default=1000)
    args = flags.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        rig = f"{folder}/rig"
        subprocess.run(["gcc", "-O2", HERE / "rig.c", "-o", rig, "-lm"], check=True)
        subprocess.run([ROOT / "rheobase", "--version"], check=True)
        ours = f"./rheobase run examples/threshold-trigger.yaml --port eeg=$EEG --port stim=$STIM --arm --out {folder}/$$"
        commands = {
            "C relay": f"{rig} relay $EEG $STIM",
            "pyserial": f"/usr/bin/python3 {shlex.quote(str(HERE / 'pyserial_loop.py'))} $EEG $STIM",
            "Rheobase": ours,
            "low_power": ours + " --set low_power=true",
        }
        runs = {name: [] for name in commands}
        firsts = {name: [] for name in commands}
        for _ in range(args.rounds):
            for name, command in commands.items():
                runs[name].append(measure(rig, command, args.steps))
                firsts[name].append(measure(rig, command, 1)["p50_us"])

    def median(name, key):
        return statistics.median(run[key] for run in runs[name])

    print(f"{'':10}{'p50 us':>9}{'p99 us':>9}{'first us':>10}  answered")
    for name in commands:
        answered = sum(run["answered"] for run in runs[name])
        print(
            f"{name:10}{median(name, 'p50_us'):9.0f}{median(name, 'p99_us'):9.0f}{statistics.median(firsts[name]):10.0f}"
            f"  {answered} of {args.rounds * args.steps}"
        )
    missed = any(run["answered"] != args.steps for run in runs["Rheobase"])
    for key, peer, most in [("p50_us", "C relay", 1), ("p50_us", "pyserial", 0.7), ("p99_us", "pyserial", 1)]:
        ratio = median("Rheobase", key) / median(peer, key)
        missed |= ratio > most
        print(f"{key[:3]} over that of {peer}: {ratio:.2f} (target: at most {most})")
    first = statistics.median(firsts["Rheobase"])
    print(f"the first stimulus over our p50: {first / median('Rheobase', 'p50_us'):.2f}, over our p99: {first / median('Rheobase', 'p99_us'):.2f}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
