"""Reference deviations for the basket of Packham's Table 2 and Scharwitzl's tables, in NumPy and SciPy alone.

The principal components are the full transform, with all 250 components along time. Prints one JSON line for each case,
with the deviation of one replicate at each strike, or the prices where the points are not randomized.
"""

import json
from collections import defaultdict

import numpy as np
from scipy import optimize
from scipy.special import ndtri
from scipy.stats import qmc

REPLICATES = 200
DATES, ASSETS, RATE, BLOCK = 250, 10, 0.04, 25
DIMENSIONS = DATES * ASSETS
STRIKES = np.array([90, 100, 110])
VOLATILITIES = np.linspace(0.1, 0.5, ASSETS)
TIMES = np.arange(1, DATES + 1) / DATES
LOG_MEDIANS = (np.log(100) + np.outer(TIMES, RATE - VOLATILITIES**2 / 2)).astype("f")[:, :, None]
# The variance of random and Latin points falls as 1 / n, so they run at this size and are scaled to the printed ones.
SMALL = 1024

rng = np.random.default_rng(1)


class Basket:
    """Normals have a row for each dimension. Levels are indexed by date, asset and sample, and include the volatility."""

    def __init__(self, correlation):
        covariance = np.outer(VOLATILITIES, VOLATILITIES) * (correlation + (1 - correlation) * np.eye(ASSETS))
        self.step = np.linalg.cholesky(covariance / DATES).astype("f")
        (of_time, by_time), (of_assets, by_asset) = map(np.linalg.eigh, (np.minimum.outer(TIMES, TIMES), covariance))
        self.by_time, self.by_asset = (by_time * of_time**0.5).astype("f"), (by_asset * of_assets**0.5).astype("f")
        self.places = np.argsort(np.argsort(-np.outer(of_time, of_assets).ravel()))

    def walk(self, normals):
        return np.cumsum(self.step @ normals.reshape(DATES, ASSETS, -1), axis=0)

    def pca(self, normals):
        mixed = self.by_asset @ normals[self.places].reshape(DATES, ASSETS, -1)
        return (self.by_time @ mixed.reshape(DATES, -1)).reshape(mixed.shape)

    def drift(self, strike):
        """The normals at which payoff x density peaks, by equation (16) of Packham (2014)."""

        def cost(normals):
            prices = np.exp(LOG_MEDIANS + self.walk(normals))[:, :, 0] / DIMENSIONS
            gap = max(prices.sum() - strike, 1e-9)
            slope = np.cumsum(prices[::-1], axis=0)[::-1] @ self.step
            return normals @ normals / 2 - np.log(gap), normals - slope.ravel() / gap

        return optimize.minimize(cost, np.full(DIMENSIONS, 0.04), jac=True, method="L-BFGS-B").x.astype("f")

    def normals_of(self, levels):
        return (np.linalg.inv(self.step) @ np.diff(levels, axis=0, prepend=0)).reshape(DIMENSIONS, -1)


def average(levels):
    return np.exp(LOG_MEDIANS + levels).sum(axis=1).sum(axis=0, dtype="d") / DIMENSIONS


def calls(underlying):
    return np.exp(-RATE) * np.maximum(underlying - STRIKES[:, None], 0)


def controlled(payoffs, controls, mean):
    """The estimates with a fitted control variate."""
    centred = controls - controls.mean(axis=-1, keepdims=True)
    slope = (payoffs * centred).sum(axis=-1) / (centred**2).sum(axis=-1)
    return payoffs.mean(axis=-1) - slope * (controls.mean(axis=-1) - mean)


def geometric_means(basket):
    from_date = np.arange(DATES, 0, -1)
    deviation = np.linalg.norm(from_date) * np.linalg.norm(basket.step.sum(axis=0)) / DIMENSIONS
    grid = ndtri((np.arange(10**6) + 0.5) / 10**6)
    return calls(np.exp(LOG_MEDIANS.mean(dtype="d") + deviation * grid)).mean(axis=1)


def ranked(levels):
    """Centred LHSD on every level."""
    size = levels.shape[-1]
    scores = np.empty_like(levels)
    np.put_along_axis(scores, levels.argsort(axis=-1), ndtri((np.arange(size) + 0.5) / size).astype("f"), axis=-1)
    return scores * np.outer(TIMES**0.5, VOLATILITIES).astype("f")[:, :, None]


def radical_inverses(base, size, scrambled):
    """A digit has its own random affine map for each value of the digits before it, which gives the variance of Owen's scrambling."""
    values, cell = np.zeros(1), 1.0
    while len(values) < size:
        cell /= base
        digits = np.arange(min(base, -(-size // len(values))))[:, None]
        if scrambled:
            digits = (digits * rng.integers(1, base, len(values)) + rng.integers(base, size=len(values))) % base
        values = (cell * digits + values).ravel()
    return values[:size] + (cell * rng.random(size) if scrambled else 0)


PRIMES = [n for n in range(2, 22400) if all(n % k for k in range(2, int(n**0.5) + 1))][:DIMENSIONS]


def supercube(block, size):
    return np.concatenate([block(size)[:, rng.permutation(size)] for _ in range(DIMENSIONS // BLOCK)])


EVEN_POINTS = {
    "Sobol blocks": lambda size: supercube(lambda n: qmc.Sobol(BLOCK, rng=rng).random(n).T, size),
    "Halton blocks": lambda size: supercube(lambda n: np.array([radical_inverses(b, n, True) for b in PRIMES[:BLOCK]]), size),
    "shifted Halton": lambda size: np.array([(radical_inverses(b, size, False) + rng.random()) % 1 for b in PRIMES]),
}


def normals_from(points):
    return ndtri(np.clip(points, 1e-12, 1 - 1e-12)).astype("f")


def report(estimates, scale=lambda size: 1, sizes=()):
    for (correlation, method), values in estimates.items():
        for size in sizes:
            deviations = [float(f"{value:.3g}") for value in np.std(values, axis=0, ddof=1) * scale(size)]
            print(json.dumps({"correlation": correlation, "method": method, "samples": size, "deviation": deviations}), flush=True)


def random_and_latin(baskets):
    estimates = defaultdict(list)
    forward = 100 * np.exp(RATE * TIMES).mean()
    known = {rho: (geometric_means(basket), [basket.drift(strike) for strike in STRIKES]) for rho, basket in baskets.items()}
    for _ in range(REPLICATES):
        random = rng.standard_normal((DIMENSIONS, SMALL), dtype="f")
        strata = rng.permuted(np.tile(np.arange(SMALL), (DIMENSIONS, 1)), axis=1)
        latin = normals_from((strata + rng.random(strata.shape)) / SMALL)
        for rho, basket in baskets.items():
            geometric_mean, drifts = known[rho]
            estimates[rho, "LHS, pca"].append(calls(average(basket.pca(latin))).mean(axis=1))
            plain = basket.walk(random)
            geometric = calls(np.exp((LOG_MEDIANS + plain).mean(axis=(0, 1), dtype="d")))
            estimates[rho, "MC + geometric"].append(controlled(calls(average(plain)), geometric, geometric_mean))
            for name, levels in {"MC": plain, "LHS": basket.walk(latin), "LHSD": ranked(plain)}.items():
                underlying, normals = average(levels), basket.normals_of(levels)
                estimates[rho, name].append(calls(underlying).mean(axis=1))
                estimates[rho, f"{name} + CV"].append(controlled(calls(underlying), underlying, forward))
                moved = [calls(average(levels + basket.walk(mu))) * np.exp(-mu @ normals - mu @ mu / 2) for mu in drifts]
                estimates[rho, f"{name} + IS"].append([payoffs[at].mean() for at, payoffs in enumerate(moved)])
    report(estimates, lambda size: (SMALL / size) ** 0.5, (2048, 4096, 8192))


def evenly_spread(baskets, name, size):
    estimates = defaultdict(list)
    for _ in range(REPLICATES):
        normals = normals_from(EVEN_POINTS[name](size))
        for rho, basket in baskets.items():
            for path in ("pca", "walk") if name == "Sobol blocks" else ("pca",):
                estimates[rho, f"{name}, {path}"].append(calls(average(getattr(basket, path)(normals))).mean(axis=1))
    report(estimates, sizes=(size,))


def unrandomized(baskets, size):
    """The prices by Halton points from the one after the origin, whole and in shuffled blocks."""
    halton = lambda bases: lambda n: np.array([radical_inverses(base, n + 1, False)[1:] for base in bases])
    for name, points in {"Halton": halton(PRIMES)(size), "Halton blocks": supercube(halton(PRIMES[:BLOCK]), size)}.items():
        for rho, basket in baskets.items():
            prices = calls(average(basket.pca(normals_from(points)))).mean(axis=1).round(4).tolist()
            print(json.dumps({"correlation": rho, "method": name, "samples": size, "estimate": prices}), flush=True)


if __name__ == "__main__":
    baskets = {rho: Basket(rho) for rho in (0, 0.4)}
    random_and_latin(baskets)
    for size in (2048, 8192):
        for name in EVEN_POINTS:
            evenly_spread(baskets, name, size)
    for size in (2048, 8192):
        unrandomized(baskets, size)
