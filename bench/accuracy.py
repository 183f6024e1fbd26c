"""The samples that a peer needs so that its estimate, bias and all, is within a tolerance 95 times in 100."""

import math
from statistics import NormalDist, fmean


def error_of(bias, deviation):
    """The 95% error of a normal estimate: 1.96 deviations with no bias, and the bias and 1.645 with a large one."""
    law, low, high = NormalDist(bias, deviation), 0, abs(bias) + 2 * deviation
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if law.cdf(middle) - law.cdf(-middle) < 0.95 else (low, middle)
    return high


def fit_deviation(errors):
    """The likeliest `scale` and `rate` of a deviation scale / n^rate, from pairs of n and an error with n samples."""
    scale_at = lambda rate: math.sqrt(fmean((error * size**rate) ** 2 for size, error in errors))
    mean_log = fmean(math.log(size) for size, _ in errors)
    rate = min((hundredths / 100 for hundredths in range(50, 101)), key=lambda rate: math.log(scale_at(rate)) - rate * mean_log)
    return {"scale": scale_at(rate), "rate": rate}


def error_at(plan, samples):
    """A plan has a `bias`, and the fit of its deviation."""
    return error_of(plan["bias"], plan["scale"] / samples ** plan["rate"])


def samples_for(plan, tolerance):
    sizes = (round(2 ** (step / 32)) for step in range(32 * 40))
    return next((size for size in sizes if error_at(plan, size) <= tolerance), math.inf)


def outcome_of(plan, tolerance, timed, settings):
    """What a run of `timed` samples reports beside its estimate."""
    needed = samples_for(plan, tolerance)
    bias = f" (bias {plan['bias']:.2g})" if plan["bias"] else ""
    note = f"{settings}{bias}; timed on {timed:,} paths and scaled to the {needed:,} that it needs at the rate n^-{plan['rate']}"
    return {"error": error_at(plan, timed), "share": timed / needed, "note": note}
