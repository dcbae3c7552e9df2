#!/usr/bin/python3
"""Times Rheobase and NEURON on the same 141 thresholds, and a plan from a cold cache.

    benchmarks/axon/run.py [--no-neuron]

NEURON takes about five minutes, and needs Debian's neuron, neuron-dev and python3-neuron.
Times are CPU seconds of the whole process, all its threads included, unless they say wall.
Exits with 1 if a threshold is more than 0.5 % from NEURON's or a speed target is missed.
"""
import argparse
import csv
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RHEOBASE = ROOT / "rheobase"
CASES = ROOT / "src/test/resources/reference/axon-thresholds.csv"
REPEATS = 5
WARM_PASSES = 10


def timed(*command, **environment):
    """CPU and wall seconds of a command."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env={**os.environ, **environment})
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, wall


def column(path, name):
    with open(path, newline="") as table:
        return [float(row[name]) for row in csv.DictReader(table)]


def thresholds_cpu(cases, out, java_options=""):
    times = []
    for _ in range(REPEATS):
        out.unlink(missing_ok=True)
        command = (RHEOBASE, "threshold", "--cases", cases, "--out", out, "--threads", "1")
        times.append(timed(*command, RHEOBASE_JAVA_OPTS=java_options)[0])
    return statistics.median(times)


def measure(folder, with_neuron):
    header, *rows = CASES.read_text().splitlines()
    longer, ours, spare = folder / "longer.csv", folder / "ours.csv", folder / "spare.csv"
    longer.write_text("\n".join([header] + rows * (1 + WARM_PASSES)) + "\n")
    timed(RHEOBASE, "--version")  # builds the jar if need be

    def whole_and_warm(java_options=""):
        # No result is reused between rows, so the extra passes are the cost of a warm thread.
        whole = thresholds_cpu(CASES, ours, java_options)
        return whole, (thresholds_cpu(longer, spare, java_options) - whole) / WARM_PASSES / len(rows)

    scalar = whole_and_warm("-XX:-UseSuperWord")[1]
    whole, warm = whole_and_warm()
    print(f"Rheobase: {whole:.2f} s for {len(rows)} rows; warm, {1000 * warm:.2f} ms a threshold "
          f"({1000 * scalar:.2f} ms with the JIT's vectoriser off)", flush=True)

    plans = [timed(RHEOBASE, "plan", ROOT / "examples/coupling-clamp.yaml", RHEOBASE_CACHE=str(folder / f"cache{i}"))
             for i in range(REPEATS)]
    plan_cpu, plan_wall = (statistics.median(times) for times in zip(*plans))
    print(f"Plan from a cold cache: {plan_wall:.2f} s wall (target: under 3), {plan_cpu:.2f} s CPU", flush=True)
    met, theirs = plan_wall < 3, CASES

    if with_neuron:
        theirs = folder / "neuron.csv"
        neuron_whole = timed("/usr/bin/python3", HERE / "thresholds.py", CASES, theirs)[0]
        neuron_each = statistics.mean(column(theirs, "cpu_s"))
        print(f"NEURON: {neuron_whole:.0f} s for {len(rows)} rows; {neuron_each:.2f} s a threshold")
        print(f"Speed-up: {neuron_each / warm:.0f} times warm (target 100), "
              f"{neuron_whole / whole:.0f} times for the whole process (target 50)")
        met = met and neuron_each / warm >= 100 and neuron_whole / whole >= 50

    errors = [abs(a / b - 1) for a, b in zip(column(ours, "threshold_ua"), column(theirs, "threshold_ua"))]
    print(f"Largest difference from NEURON: {100 * max(errors):.3f} %; "
          f"{sum(error < 1e-5 for error in errors)} rows agree to five digits")
    return met and max(errors) <= 0.005


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--no-neuron", action="store_true", help="time Rheobase only, against the stored answers")
    with_neuron = not parser.parse_args().no_neuron
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if measure(Path(folder), with_neuron) else 1)


if __name__ == "__main__":
    main()
