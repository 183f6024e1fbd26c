"""Reference half-widths for Taniguchi's Tables 5.13 to 5.16, in NumPy and SciPy alone.

Prints one JSON line for each row that gets any. Those of the g-function are exact.
"""

import json
from pathlib import Path

import numpy as np
from scipy.special import ndtri
from scipy.stats import t

REPLICATES = 200
LARGEST_MORTGAGE = 2039
PAPER = json.loads((Path(__file__).parents[2] / "src/papers/data/taniguchi-2013.json").read_text())

rng = np.random.default_rng(1)


def lattice(size, generator, dimensions):
    return (np.arange(size) * pow(generator, j, size) % size / size for j in range(dimensions))


def g_function_variance(problem, size, generator):
    """A shifted lattice's variance is the mean of the function's autocovariance over its points."""
    j = np.arange(1, problem["dimensions"] + 1)
    squares = 1 / (1 + {"i": 1 + 0 * j, "ii": j**2, "iii": (len(j) - j) ** 2}[problem["case"]]) ** 2
    if generator is None:
        return (np.prod(1 + squares / 3) - 1) / size
    logs = 0
    for square, points in zip(squares, lattice(size, generator, len(j))):
        gap = np.minimum(points, 1 - points)
        logs = logs + np.log1p(square * (1 / 3 - 8 * gap**2 + 32 / 3 * gap**3))
    return np.expm1(logs).mean()


def mortgage_value(problem, points):
    first, sigma, (k1, k2, k3, k4) = problem["initialRate"], problem["sigma"], problem["prepayment"]
    rates = first * np.exp(np.cumsum(sigma * ndtri(points) - sigma**2 / 2, axis=0))
    prepaid = k1 + k2 * np.arctan(k3 * rates + k4)
    annuity = np.cumsum((1 + first) ** -np.arange(len(points)))[::-1, None]
    kept = np.cumprod(np.vstack([np.full_like(rates[:1], 1 / (1 + first)), ((1 - prepaid) / (1 + rates))[:-1]]), axis=0)
    return (kept * (1 - prepaid + prepaid * annuity)).sum(axis=0).mean()


def mortgage_variance(problem, size, generator):
    months = problem["months"]
    if generator is None:
        samples = (rng.random((months, size)) for _ in range(REPLICATES))
    else:
        points = np.array(list(lattice(size, generator, months)))
        samples = ((points + rng.random((months, 1))) % 1 for _ in range(REPLICATES))
    return np.var([mortgage_value(problem, sample) for sample in samples], ddof=1)


if __name__ == "__main__":
    for table in (table for table in PAPER["tables"] if table["kind"] == "half-widths"):
        factor = t.ppf(0.975, table["replicates"] - 1) / table["replicates"] ** 0.5
        for row in table["rows"]:
            problem, size = PAPER["problems"][row["problem"]]["problem"], row["samples"]
            variance = {"g-function": g_function_variance, "mortgage": mortgage_variance}.get(problem["type"])
            if not variance or (variance is mortgage_variance and size > LARGEST_MORTGAGE):
                continue
            generators = [None, *(by_size[str(size)] for by_size in table["generators"].values())]
            widths = [float(f"{factor * variance(problem, size, generator) ** 0.5:.3g}") for generator in generators]
            print(json.dumps({"problem": row["problem"], "samples": size, "halfWidth": widths}), flush=True)
