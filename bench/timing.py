"""Times a peer as bench/ours.ts times Supercube: one run to warm up, then the best of some more.

A peer's arguments are FILE REPEATS [FINDINGS].
"""

import json
import pathlib
import sys
import time

FILE = pathlib.Path(sys.argv[1])
WORKLOAD = FILE.stem
# What this workload's peers have measured so far, such as its true value. It is handed on, so each thing is measured once.
FINDINGS = json.loads(sys.argv[3]) if len(sys.argv) > 3 else {}
# A run of more seconds than this gains nothing from being warm, and is not repeated.
LONG_RUN = 3


def found(key, measure):
    if key not in FINDINGS:
        FINDINGS[key] = measure()
    return FINDINGS[key]


def report(name, set_up):
    """`set_up` takes the scenario, does what a second run could reuse, and gives the run.

    A run may give its own `seconds`, or the `share` of the needed work that it did, by which its time is divided.
    """
    price = set_up(json.loads(FILE.read_text()))
    runs = []
    for _ in range(1 + int(sys.argv[2])):
        start = time.perf_counter()
        outcome = price()
        seconds = time.perf_counter() - start
        runs.append({"name": name, "seconds": seconds / outcome.pop("share", 1), "findings": FINDINGS, **outcome})
        if seconds > LONG_RUN:
            break
    print(json.dumps(min(runs, key=lambda run: run["seconds"])))
