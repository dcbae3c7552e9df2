#!/usr/bin/python3
"""Measures what signals cost on many channels, beside SciPy. See README.md."""
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import signal

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CLASSPATH = os.environ.get("RHEOBASE_CLASSPATH", str(ROOT / "target/rheobase.jar"))
JAVA = ["java", f"@{ROOT / 'src/dist/lib/jvm.options'}", "-Xmx256m", *os.environ.get("RHEOBASE_JAVA_OPTS", "").split()]
ARMED = [f"@{ROOT / 'src/dist/lib/armed.options'}"]
PROBE_HZ, FIRING_HZ, NOISE_COUNTS = 30_000, 20, 50
COUPLING = """signals:
  G: {type: firing-rate, from: %s, threshold: -4.5 sd}
  A: {type: calcium, from: calcium.1, reference: calcium.2}
  g_eff: {type: coupling, neurons: G, astrocytes: A}
"""
PLAIN = COUPLING % "probe"
FULL = COUPLING % "clean" + f"""  clean: {{type: filter, from: probe, reference: average, mains: 50 Hz}}
stimulators:
  stim: {{device: stimjim, port: none, electrode: {json.dumps(str(ROOT / "calibration/example-cuff.yaml"))}}}
rules:
  - {{type: trigger, signal: g_eff, above: 0.1, repeat: true, refractory: 50 ms,
     waveform: {{amplitude: -50 uA, width: 100 us}}}}
"""
random = np.random.default_rng(1)
missed = []


def probe(channels, frames):
    """White noise with Poisson spikes of 10 SD."""
    data = random.standard_normal((frames, channels), dtype=np.float32) * NOISE_COUNTS
    spikes = round(FIRING_HZ * channels * frames / PROBE_HZ)
    starts, where = random.integers(0, frames - 30, spikes), random.integers(0, channels, spikes)
    for lag, height in enumerate(np.sin(np.linspace(0, np.pi, 15))):
        np.add.at(data, (starts + lag, where), -10 * NOISE_COUNTS * height)
    return data.round().astype("<i2")


def experiment(work, sources, baseline_s, body):
    text = f"format: 1\nbaseline: {baseline_s} s\nduration: {2 * baseline_s} s\nsources:\n"
    for name, (data, rate_hz) in sources.items():
        if data is not None:
            np.save(work / f"{name}.npy", data.astype("<i2", copy=False))
        text += f"  {name}: {{file: {name}.npy, rate: {rate_hz} Hz, nodes_in: columns, unit: counts, blanking: 2 ms}}\n"
    (work / "experiment.yaml").write_text(text + body)
    return work / "experiment.yaml"


def on_probe(work, data, body):
    calcium = 1000 + 5 * random.standard_normal((2000, 2))
    return experiment(work, {"probe": (data, PROBE_HZ), "calcium": (calcium, 100)}, 5, body)


def measure(label, file, samples_per_s, mode="MEMORY", most=None, flags=()):
    """Prints one row, and returns the cost after the baseline with the mean of the first signal."""
    out = file.parent / "run"
    printed = subprocess.check_output([*JAVA, *flags, "-cp", f"{file.parent}{os.pathsep}{CLASSPATH}", "Throughput", file, mode, out])
    shutil.rmtree(out, ignore_errors=True)
    result = json.loads(printed)
    if result["faults"] or result["valid"] < 0.99 or ("rules:" in file.read_text() and result["stimuli"] < 50):
        sys.exit(f"{label}: the run did not do its work: {result}")
    cpu = result["cpu_s"]
    baseline, after = statistics.median(cpu[1 : len(cpu) // 2]), statistics.median(cpu[len(cpu) // 2 :])
    verdict = "" if most is None else f"  target {most}: " + ("met" if max(baseline, after) <= most else "MISSED")
    if verdict.endswith("MISSED"):
        missed.append(label)
    print(f"{label:58}{cpu[0]:7.3f}{baseline:9.3f}{after:7.3f}{after / samples_per_s * 1e9:8.2f}{verdict}", flush=True)
    return after, result["mean"]


def scipy_peer(label, data, block, ours):
    """The same band-pass and a plain threshold, on data already in SciPy's best layout. Returns the firing rate."""
    sections = signal.butter(2, [300, 3000], "bandpass", fs=PROBE_HZ, output="sos")
    blocks = [np.ascontiguousarray(data[at : at + block].T, dtype=float) for at in range(0, len(data), block)]
    limit = -4.5 * np.median(np.abs(signal.sosfilt(sections, data[:, :64], axis=0))) / 0.6745
    costs = []
    for _ in range(5):
        state, was, spikes = np.zeros((len(sections), data.shape[1], 2)), np.zeros((data.shape[1], 1), bool), 0
        start = time.thread_time()
        for each in blocks:
            filtered, state = signal.sosfilt(sections, each, zi=state)
            over = filtered < limit
            spikes += np.count_nonzero(over[:, 1:] > over[:, :-1]) + np.count_nonzero(over[:, :1] > was)
            was = over[:, -1:]
        costs.append((time.thread_time() - start) * PROBE_HZ / len(data))
    cost = statistics.median(costs)
    print(f"{label:74}{cost:7.3f}{cost / PROBE_HZ / data.shape[1] * 1e9:8.2f}  {cost / ours:.1f} times ours")
    return spikes / data.size * PROBE_HZ


def spikes(work):
    data, rate = probe(1024, PROBE_HZ // 4), 1024 * PROBE_HZ
    cost, firing = measure("1,024 channels at 30 kHz: band-pass, spikes, g_eff", on_probe(work, data, PLAIN), rate, most=0.5)
    scipy_peer("  SciPy: sosfilt and a threshold, in blocks of 1 ms", data, 30, cost)
    crossings = scipy_peer("  the same in blocks of 250 ms", data, len(data), cost)
    print(f"  (spikes a second and channel: {FIRING_HZ} put in, {firing:.1f} found, {crossings:.1f} crossings by SciPy)")
    measure("  with the JVM flags of --arm", on_probe(work, None, PLAIN), rate, flags=ARMED)
    measure("  with average reference, notches and 20 Hz stimuli", on_probe(work, None, FULL), rate, most=0.5)
    file = on_probe(work, np.tile(data, (41, 1)), PLAIN)
    measure("  from a .npy file, journal coded but not stored", file, rate, "FILE")
    measure("  from a .npy file, journal on disk (run --fast)", file, rate, "JOURNAL")
    for channels in (102, 10_240):
        file = on_probe(work, probe(channels, PROBE_HZ // 4), PLAIN)
        measure(f"{channels:,} channels at 30 kHz", file, channels * PROBE_HZ)


def eeg(work, label, channels, keys, most=None, flags=()):
    sources = {"eeg": (300 * random.standard_normal((4000, channels)), 1000)}
    file = experiment(work, sources, 20, f"signals:\n  it: {{from: eeg, {keys}}}\n")
    measure(label, file, channels * 1000, most=most, flags=flags)


def networks(work):
    alpha = "type: ignition, mains: 50 Hz, band: 8-12 Hz"
    gamma = "type: ignition, mains: 50 Hz, band: 30-80 Hz, estimator: faithful"
    eeg(work, "256 channels at 1 kHz: ignition, 8-12 Hz", 256, alpha, 0.25)
    eeg(work, "  with the JVM flags of --arm", 256, alpha, 0.25, ARMED)
    eeg(work, "  faithful estimator", 256, alpha + ", estimator: faithful", 0.25)
    eeg(work, "  faithful estimator, 30-80 Hz", 256, gamma, 0.25)
    eeg(work, "2,560 channels at 1 kHz: ignition, 8-12 Hz", 2560, alpha)
    eeg(work, "256 channels at 1 kHz: energy and its forecast", 256, "type: energy")
    eeg(work, "2,560 channels at 1 kHz: energy and its forecast", 2560, "type: energy")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_call(["javac", "-proc:none", "-d", folder, "-cp", CLASSPATH, HERE / "Throughput.java"])
        print(f"{'CPU seconds for a second of data':58}{'first':>7}{'baseline':>9}{'after':>7}{'ns/smp':>8}")
        spikes(Path(folder))
        networks(Path(folder))
    sys.exit(1 if missed else 0)
