"""Times a peer as bench/ours.ts times Supercube: one run to warm up, then the best of some more."""

import json
import pathlib
import sys
import time


def report(name, set_up):
    """Arguments: FILE REPEATS. `set_up` takes the scenario, does what a second run could reuse, and gives the run."""
    price = set_up(json.loads(pathlib.Path(sys.argv[1]).read_text()))
    runs = []
    for _ in range(1 + int(sys.argv[2])):
        start = time.perf_counter()
        outcome = price()
        runs.append({"name": name, "seconds": time.perf_counter() - start, **outcome})
    print(json.dumps(min(runs, key=lambda run: run["seconds"])))
