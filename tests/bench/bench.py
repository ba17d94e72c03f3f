"""
Measures edidtool beside edid-decode, in one run. Usage: bench.py [FILE of one hex EDID a line]

Without FILE it takes the public corpus, and without that the three samples of the tests.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "cli"))
from conformant import DISPLAYID, MONITOR, TELEVISION
from support import PROGRAM, SHARED, corpus, hexlines, run

SINGLE_RUNS = 501
BATCH_RUNS = 9
STREAMED = 1_000_000


def choose_edids():
    if sys.argv[1:]:
        return [bytes.fromhex(line) for line in Path(sys.argv[1]).read_text().split()]
    if (SHARED / "corpus").is_dir():
        return corpus()
    print("The public corpus is absent, so these figures are for three EDIDs without faults.")
    return [run("encode", "--to", "bin", data=json.dumps(sample)).stdout for sample in (MONITOR, TELEVISION, DISPLAYID)] * 7000


def seconds(*command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def one_at_a_time(edids, path):
    """The median times of both tools, which take turns so that they share any noise."""
    ours, theirs = [], []
    for edid in random.Random(1).choices(edids, k=SINGLE_RUNS):
        path.write_bytes(edid)
        ours.append(seconds(PROGRAM, "lint", path))
        theirs.append(seconds("edid-decode", "-c", path))
    return statistics.median(ours), statistics.median(theirs)


def stream(edids):
    """Seconds and peak MiB for a million EDIDs through a pipe."""
    chunk = hexlines(edids).encode()
    start = time.perf_counter()
    with subprocess.Popen([PROGRAM, "lint", "--format", "json"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as lint:
        for _ in range(-(-STREAMED // len(edids))):
            lint.stdin.write(chunk)
        # Not getrusage: a child's peak there includes the parent that it was forked from.
        status = dict(line.split(":", 1) for line in Path(f"/proc/{lint.pid}/status").read_text().splitlines())
    return time.perf_counter() - start, int(status["VmHWM"].split()[0]) / 1024


def main():
    edids = choose_edids()
    print(f"{len(edids)} EDIDs, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = one_at_a_time(edids, Path(scratch, "one.bin"))
        print(f"one EDID     edid-decode -c {theirs * 1e3:.2f} ms, lint {ours * 1e3:.2f} ms: {ours / theirs:.2f} of its time")
        batch = Path(scratch, "batch.hex")
        batch.write_text(hexlines(edids))
        for command in (["lint", "--format", "json"], ["decode", "--compact"]):
            each = statistics.median(seconds(PROGRAM, *command, batch) for _ in range(BATCH_RUNS)) / len(edids)
            print(f"batch {command[0]:6} {each * 1e6:.2f} µs an EDID: {theirs / each:.0f} times its rate")
    print("a million    {:.1f} s through lint, in {:.1f} MiB".format(*stream(edids)))


main()
