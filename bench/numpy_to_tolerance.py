"""The NumPy peers that choose a scheme and a size to meet a tolerance. The choice is not timed. See timing.py.

A workload's `schemes` gives one scheme for the true value, and some named ones to choose from. A scheme is its number of
dimensions and a function from normals to payoffs.
"""

import functools
import math
import time
import timeit

from numpy_common import NAME
from numpy_sobol import BLOCK, REPLICATES, sampler

import numpy_autocallable
import numpy_heston
import numpy_local_volatility
from accuracy import fit_deviation, outcome_of, samples_for
from timing import WORKLOAD, found, report

SCHEMES = {
    "heston-asian": numpy_heston.schemes,
    "local-volatility-basket": numpy_local_volatility.schemes,
    "autocallable-daily": numpy_autocallable.schemes,
}
# The true value and each scheme's mean are measured to a standard error of this share of the tolerance.
PRECISION = 0.1


@functools.cache
def precise_payoffs(scheme, tolerance):
    size = 16 * BLOCK
    while True:
        payoffs = sampler(*scheme, size, seed=0)().astype(float)
        if deviation_at(payoffs, size) < PRECISION * tolerance:
            return payoffs
        size *= 2


def deviation_at(payoffs, size):
    """The standard error with `size` points a replicate. Each aligned run of that many points is a net of its own."""
    return payoffs.reshape(-1, size).mean(axis=1).std(ddof=1) / math.sqrt(REPLICATES)


def plan_of(scheme, tolerance, true_value):
    payoffs = precise_payoffs(scheme, tolerance)
    errors = [(REPLICATES * 2**bits, deviation_at(payoffs, 2**bits)) for bits in range(3, payoffs.shape[1].bit_length())]
    nearest = sorted(errors, key=lambda pair: abs(math.log(2 * pair[1] / tolerance)))[:5]
    seconds = min(timeit.repeat(sampler(*scheme, 4 * BLOCK, seed=0), timer=time.process_time, number=1, repeat=3))
    return {"bias": payoffs.mean() - true_value, "seconds": seconds, **fit_deviation(nearest)}


def to_tolerance(scenario):
    finest, schemes = SCHEMES[WORKLOAD](scenario["problem"])
    tolerance = scenario["tolerance"]
    true_value = found("true value", lambda: precise_payoffs(finest, tolerance).mean())
    plans = found("NumPy", lambda: {name: plan_of(scheme, tolerance, true_value) for name, scheme in schemes.items()})
    name = min(plans, key=lambda name: plans[name]["seconds"] * samples_for(plans[name], tolerance))
    size = max(4 * BLOCK, 2 ** round(math.log2(samples_for(plans[name], tolerance) / REPLICATES)))
    run, outcome = sampler(*schemes[name], size, scenario["seed"]), outcome_of(plans[name], tolerance, REPLICATES * size, name)
    return lambda: {"estimate": run().mean(dtype=float), **outcome}


if __name__ == "__main__":
    report(NAME, to_tolerance)
