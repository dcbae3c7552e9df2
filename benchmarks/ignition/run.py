#!/usr/bin/python3
"""Times `analyze ignition` beside reference.py, and checks that the two agree.

    RHEOBASE_TEST_DATA=FOLDER benchmarks/ignition/run.py [frame] [process] [size] [agreement]

With no word it runs all four parts, in a few minutes. It needs NumPy and SciPy, and the recordings under
FOLDER/data/brain/fmri. Times are CPU seconds of the whole process, all its threads included, unless they say wall.
Exits with 1 if a value differs or a target is missed.
"""
import csv
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle BLAS threads spin, which would count against the peer
sys.dont_write_bytecode = True

import numpy as np
import reference
from scipy.io import loadmat

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RHEOBASE = ROOT / "rheobase"
FMRI = Path(os.environ.get("RHEOBASE_TEST_DATA", "")) / "data/brain/fmri"
TABLES = ["nodes", "series", "summary"]
REPEATS = 5

Cost = namedtuple("Cost", "cpu wall megabytes")
missed = []


def report(line, met):
    print(line + ("" if met else "  MISSED"), flush=True)
    if not met:
        missed.append(line)


def cost(*command):
    start = time.perf_counter()
    child = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    errors = child.stderr.read().decode()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{command} failed: {errors}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024)


def ours(work, file, dt, *flags, repeats=1):
    """The median cost, and the folder of the last results."""
    folders = [Path(tempfile.mkdtemp(dir=work)) for _ in range(repeats)]
    costs = [cost(RHEOBASE, "analyze", "ignition", file, "--dt", f"{dt}s", *flags, "--out", out) for out in folders]
    return Cost(*map(statistics.median, zip(*costs))), folders[-1]


def peer(work, file, dt, *flags):
    out = Path(tempfile.mkdtemp(dir=work))
    outputs = [word for table in TABLES for word in (f"--{table}", out / f"{table}.csv")]
    return cost(sys.executable, HERE / "reference.py", file, "--dt", dt, *flags, *outputs), out


def save(work, values):
    """A table with a column for each node."""
    file = work / "{}x{}.csv".format(*values.shape)
    np.savetxt(file, values, "%.17g", ",", header=",".join(f"n{j}" for j in range(values.shape[1])), comments="")
    return file


def noise(frames, nodes):
    random = np.random.default_rng(nodes)
    return random.normal(size=(frames, nodes)) + random.normal(size=(frames, 1))


def largest_difference(first, second):
    """Over all three tables. Whole numbers that differ do so by at least 1."""
    largest = 0
    for table in TABLES:
        rows = [list(csv.reader((folder / f"{table}.csv").read_text().splitlines())) for folder in (first, second)]
        for row, other in zip(*rows, strict=True):
            for cell, wanted in zip(row, other, strict=True):
                if cell.lower() != wanted.lower():
                    largest = max(largest, np.nan_to_num(abs(float(cell) - float(wanted)), nan=np.inf))
    return largest


def hcp():
    return loadmat(FMRI / "hcp-101309-bold.mat")["tc"].T


def frame(work):
    for nodes, peer_frames in (90, 100), (1000, 5):
        # Many different frames, so that the processor cannot learn their branches.
        phases = np.random.default_rng(1).uniform(-np.pi, np.pi, (200_000 // nodes, nodes))
        phases.astype(">f8").tofile(work / "phases")
        command = ["java", "-cp", ROOT / "target/rheobase.jar", HERE / "FrameSpeed.java", work / "phases", str(nodes)]
        seconds, *sums = map(float, subprocess.check_output(command).split())
        start = time.process_time()
        wanted = [sum(reference.phase_curve(phase)) for phase in phases[:peer_frames]]
        peer_seconds = (time.process_time() - start) / peer_frames
        report(f"one frame, {nodes} nodes: {seconds * 1e6:.1f} us against {peer_seconds * 1e3:.1f} ms,"
               f" {peer_seconds / seconds:.0f} times faster",
               peer_seconds >= 2000 * seconds and sums[:peer_frames] == wanted)


def process(work):
    table = save(work, hcp())
    theirs, wanted = peer(work, table, 0.72)
    print(f"hcp, reference.py: {theirs.cpu:.2f} s, {theirs.wall:.2f} s wall, {theirs.megabytes:.0f} MB")
    for file in FMRI / "hcp-101309-bold.mat", table:
        mine, out = ours(work, file, 0.72, repeats=REPEATS)
        report(f"hcp, {file.suffix}: {mine.cpu:.2f} s, {mine.wall:.2f} s wall, {mine.megabytes:.0f} MB,"
               f" {theirs.cpu / mine.cpu:.1f} times faster ({theirs.wall / mine.wall:.1f} by the wall)",
               theirs.cpu >= 10 * mine.cpu)
    difference = largest_difference(out, wanted)
    report(f"hcp: largest difference {difference:.0e}", difference <= 1e-9)


def size(work):
    def measure(frames, nodes):
        np.save(work / "noise.npy", noise(frames, nodes))
        return ours(work, work / "noise.npy", 0.72, "--nodes-in", "columns")[0]

    wide = measure(1200, 1000)
    report(f"1000 nodes, 1200 frames: {wide.cpu:.1f} s, {wide.megabytes:.0f} MB", wide.megabytes <= 2000)
    # 5,000 frames is the most that dFC takes whole, so the step to it is the steepest.
    for lengths in (500, 5000, 50_000), (1200, 12_000, 120_000):
        costs = [measure(frames, 94) for frames in lengths]
        for frames, before, after in zip(lengths[1:], costs, costs[1:]):
            report(f"94 nodes, {frames} frames: {after.cpu:.1f} s, {after.megabytes:.0f} MB; a tenth of them"
                   f" {before.cpu:.1f} s, {before.megabytes:.0f} MB",
                   after.cpu <= 12 * before.cpu and after.megabytes <= 12 * before.megabytes)


def agreement(work):
    gw = reference.read_table(FMRI / "gw-nap001-bold.csv")[1]
    cases = [  # series, dt, band, theta, window
        (gw[:, :40], 2, (0.01, 0.09), 1, 2), (gw[:256, 40:], 2, (0.02, 0.1), 0.5, 9),
        (gw[:223, :3], 2, (0.008, 0.249), -0.5, 1), (hcp()[:401, ::3], 0.72, (0.03, 0.08), 2.2, 6),
        (gw[:13, :5], 2, (0.04, 0.07), 1, 4), (gw[:52, :2], 2, (0.04, 0.07), 0, 100),
        (noise(640, 16) * 1e-6, 0.00625, (8, 12), 1.5, 12), (noise(500, 7) + 1e4, 0.001, (30, 80), 1, 4)]
    for series, dt, band, theta, window in cases:
        table, flags = save(work, series), ["--theta", theta, "--window", window]
        difference = largest_difference(ours(work, table, dt, "--band", "{}:{}".format(*band), *flags)[1],
                                        peer(work, table, dt, "--band", *band, *flags)[1])
        report(f"{table.stem}, dt {dt}, band {band}, theta {theta}, window {window}: differs by {difference:.0e}",
               difference <= 1e-9)


def main():
    parts = {part.__name__: part for part in (frame, process, size, agreement)}
    if not set(sys.argv[1:]) <= set(parts) or not FMRI.is_dir():
        sys.exit(__doc__)
    cost(RHEOBASE, "--version")  # builds the program if it must
    with tempfile.TemporaryDirectory() as work:
        for name in sys.argv[1:] or parts:
            parts[name](Path(work))
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
