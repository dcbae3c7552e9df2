#!/usr/bin/env python3
"""How much the console adds to the median loop latency, as ../latency/rig.c measures it from outside.

Runs alternate: one without the console, then one with its page open in headless Chromium and an event stream that is
never read. Prints one line of JSON, and exits with 1 if the median grew by 20 % or more. Needs gcc and chromium.
"""
import argparse
import contextlib
import http.client
import json
import os
import pathlib
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse

ROOT = pathlib.Path(__file__).resolve().parents[2]
MOST_GROWTH = 0.2


@contextlib.contextmanager
def chromium(folder):
    """Yields a function that calls the browser's own HTTP interface, which opens, lists and closes tabs."""
    flags = ["--headless", "--window-size=1440,900", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
             "--remote-debugging-port=0", f"--user-data-dir={folder}"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium refuses to start as root with it
    process = subprocess.Popen(["chromium", *flags, "about:blank"], stderr=subprocess.DEVNULL)
    port_file = folder / "DevToolsActivePort"

    def call(path):
        connection = http.client.HTTPConnection("127.0.0.1", int(port_file.read_text().split()[0]))
        connection.request("PUT", "/json/" + path)
        return connection.getresponse().read()

    try:
        while not (port_file.exists() and port_file.read_text()):
            if process.poll() is not None:
                sys.exit("chromium did not start")
            time.sleep(0.1)
        yield call
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def watched(browser, url):
    """Opens the page and the stream that is never read. Yields a function that gives the page's title."""
    address = urllib.parse.urlsplit(url)
    with socket.socket() as deaf:
        deaf.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        deaf.connect((address.hostname, address.port))
        deaf.sendall(f"GET /api/events?{address.query} HTTP/1.1\r\nHost: {address.netloc}\r\n\r\n".encode())
        tab = json.loads(browser("new?" + urllib.parse.quote(url, safe="")))["id"]
        yield lambda: next(page["title"] for page in json.loads(browser("list")) if page["id"] == tab)
        if deaf.recv(12) != b"HTTP/1.1 200":
            sys.exit("the event stream was refused")
        browser("close/" + tab)


def median_us(rig, steps, out, browser=None):
    command = ("./rheobase run examples/threshold-trigger.yaml --port eeg=$EEG --port stim=$STIM --arm"
               f" --out '{out}' {'--console' if browser else '--no-console'}")
    run = subprocess.Popen([rig, "term", str(steps), command], cwd=ROOT, text=True,
                           stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with contextlib.ExitStack() as stack:
        log, title = [], None
        for line in run.stderr:
            log.append(line)
            if line.startswith("Console: "):
                title = stack.enter_context(watched(browser, line.split()[1]))
        result = json.loads(run.communicate()[0])
        if result.get("answered", 0) < 0.9 * steps:
            sys.exit(f"{''.join(log)}too few steps were answered; use an idle computer: {result}")
        if browser and not title().startswith("ENDED"):
            sys.exit(f"the page did not follow the run to its end: its title is {title()}")
    print(f"{'with' if browser else 'without'} the console: {result['p50_us']} us", file=sys.stderr)
    return result["p50_us"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="pairs of runs (default 5)")
    parser.add_argument("--steps", type=int, default=1000, help="stimuli a run, at 50 Hz (default 1000)")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = pathlib.Path(name)
        rig = folder / "rig"
        subprocess.run(["gcc", "-O2", ROOT / "benchmarks/latency/rig.c", "-o", rig, "-lm"], check=True)
        subprocess.run([ROOT / "rheobase", "--version"], check=True, stdout=subprocess.DEVNULL)  # builds it
        with chromium(folder / "browser") as browser:
            pairs = [(median_us(rig, args.steps, folder / f"without-{n}"),
                      median_us(rig, args.steps, folder / f"with-{n}", browser)) for n in range(args.rounds)]
    growth = statistics.median(served / plain for plain, served in pairs) - 1
    print(json.dumps({"without_us": [pair[0] for pair in pairs], "with_us": [pair[1] for pair in pairs],
                      "growth": round(growth, 3)}))
    return int(growth >= MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
