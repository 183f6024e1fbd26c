"""The value at risk of compound lines under a t copula, claim by claim.

Each line's years are simulated and sorted, and then put in the order of a sample of the copula (Iman and Conover 1982).
"""

from numpy_common import FLOAT, NAME, POOL, fill_normals

import numpy as np
from accuracy import outcome_of
from timing import found, report

YEARS = 2**16
# The years of one block have about so many claims.
BLOCK_CLAIMS = 2**16
# The error is measured from so many runs of this many years, and falls as their root.
TRIALS, TRIAL_YEARS = 96, 2**14


def claim_sizes(generator, size, count):
    sizes = np.empty(count + count % 2, FLOAT)
    if size["type"] == "lognormal":
        fill_normals(generator, sizes)
        sizes *= size["sigma"]
        sizes += size["mu"]
        np.exp(sizes, out=sizes)
    else:
        generator.random(out=sizes, dtype=FLOAT)
        np.log(np.subtract(1, sizes, out=sizes), out=sizes)
        if size["type"] == "pareto":
            sizes *= -1 / size["shape"]
            np.expm1(sizes, out=sizes)
        else:
            np.power(np.negative(sizes, out=sizes), FLOAT(1 / size["shape"]), out=sizes)
        sizes *= size["scale"]
    if layer := size.get("layer"):
        ceded = np.clip(sizes - layer["attachment"], 0, layer["limit"])
        return sizes - ceded if layer.get("net") else ceded
    return sizes


def totals(line, years, seed):
    generator, count = np.random.Generator(np.random.SFC64(seed)), line["count"]
    mean, excess = count["mean"], count.get("variance", count["mean"]) - count["mean"]
    counts = generator.negative_binomial(mean**2 / excess, mean / (mean + excess), years) if excess else generator.poisson(mean, years)
    ends = np.cumsum(counts)
    sizes = claim_sizes(generator, line["size"], int(ends[-1]) + 1)
    return np.add.reduceat(sizes[: ends[-1] + 1], np.append(ends - counts, ends[-1]))[:-1] * (counts > 0)


def value_at_risk(problem, years, seed):
    lines, copula = problem["margins"], problem["copula"]
    generator = np.random.Generator(np.random.SFC64(seed))
    normals = fill_normals(generator, np.empty((len(lines) + 2, years), FLOAT))
    scores = FLOAT(np.sqrt(copula["correlation"])) * normals[-1] + FLOAT(np.sqrt(1 - copula["correlation"])) * normals[:-2]
    scores /= np.sqrt(generator.standard_gamma(copula["degrees"] / 2, years, FLOAT))
    losses = np.zeros(years, FLOAT)
    for at, (line, order) in enumerate(zip(lines, POOL.map(np.argsort, scores))):
        block = min(years, 2 ** int(np.log2(BLOCK_CLAIMS / line["count"]["mean"])))
        blocks = POOL.map(lambda first: totals(line, block, (seed, at, first)), range(0, years, block))
        losses[order] += np.sort(np.concatenate(list(blocks)))
    return float(np.quantile(losses, problem["measures"][0]["level"]))


def set_up(scenario):
    problem = scenario["problem"]
    deviation = lambda: float(np.std([value_at_risk(problem, TRIAL_YEARS, 1 + trial) for trial in range(TRIALS)], ddof=1))
    plan = {"bias": 0, "scale": found("deviation", deviation) * TRIAL_YEARS**0.5, "rate": 0.5}
    claims = sum(line["count"]["mean"] for line in problem["margins"])
    outcome = outcome_of(plan, scenario["tolerance"], YEARS, f"{claims:,} claims a year")
    return lambda: {"estimate": value_at_risk(problem, YEARS, 0), **outcome}


report(NAME, set_up)
