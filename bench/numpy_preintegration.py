"""The Asian basket by the method that "auto" chooses for it. See timing.py.

The steepest direction at the likeliest paying path is integrated out, Sobol points drive the rest, and the lower bound of
Rogers and Shi (1995) is the control. The direction, the scrambling and the choice of a size count as set-up, in the
peer's favour: our time includes them.
"""

import math

from numpy_common import CORES, FLOAT, NAME, POOL

import numpy as np
from scipy import optimize, special

from accuracy import fit_deviation, outcome_of, samples_for
from numpy_peers import Basket
from numpy_sobol import QUANTILES, REPLICATES, scrambled, spanned
from timing import found, report

# The paths of a block, and the dates from one knot of a path to the next.
BLOCK, SPAN = 64, 10
# The terms of the series along the direction. The first that is left out moves the price by less than 1e-7.
MOMENTS = 8
NEWTON_ROUNDS = 3
NODES, NODE_WEIGHTS = np.polynomial.legendre.leggauss(4)
# The points of a replicate in the run that measures how the error falls.
MEASURED = 2**12


def principal_root(covariance):
    variances, vectors = np.linalg.eigh(covariance)
    return (vectors * np.sqrt(variances))[:, ::-1]


class Paths:
    """Principal components of the assets and of every SPAN-th date, with Brownian bridges between those knots.

    The law is exact, and the work is a small part of that of a dense matrix over the dates. Normals and levels run by
    asset, place in a span, span and path. The normals at a span's last place drive the knots.
    """

    def __init__(self, basket):
        self.shape = basket.assets, SPAN, basket.dates // SPAN
        knots, inner = basket.times[SPAN - 1 :: SPAN], basket.times[: SPAN - 1]
        self.over_assets = principal_root(basket.covariance).astype(FLOAT)
        ends = principal_root(np.minimum.outer(knots, knots))
        self.over_knots = np.stack([ends, np.pad(ends[:-1], ((1, 0), (0, 0)))]).astype(FLOAT)
        bridge = principal_root(np.minimum.outer(inner, inner) - np.outer(inner, inner) / knots[0])
        shares = basket.times[:SPAN] / knots[0]
        self.over_span = np.column_stack([np.pad(bridge, ((0, 1), (0, 0))), shares, 1 - shares]).astype(FLOAT)

    def in_order(self, by_date):
        """An array by date and asset, as the levels run."""
        return by_date.reshape(self.shape[::-1]).T.ravel()

    def levels(self, normals):
        """It writes over the normals."""
        assets, _, spans = self.shape
        mixed = np.empty((assets, SPAN + 1, spans, normals.shape[1]), FLOAT)
        rows = mixed.reshape(assets, -1)
        np.matmul(self.over_assets, normals.reshape(assets, -1), out=rows[:, : normals.size // assets])
        mixed[:, SPAN - 1 :] = self.over_knots @ mixed[:, SPAN - 1, None]
        np.matmul(self.over_span, mixed.reshape(assets, SPAN + 1, -1), out=normals.reshape(assets, SPAN, -1))
        return normals


def steepest_direction(root, weights, strike):
    """The unit gradient of the average, by the normals, where payoff x density peaks."""
    distance, ray = 0, np.zeros(len(weights))
    for _ in range(10):
        gradient = (weights * np.exp(distance * ray)) @ root
        direction = gradient / np.linalg.norm(gradient)
        ray = root @ direction
        height = lambda x: (weights @ np.exp(x * ray) - strike) * np.exp(-x * x / 2)
        distance = optimize.minimize_scalar(lambda x: -height(x), bounds=(0, 4)).x
    return direction


class Preintegration:
    """Along the direction the average is U(x) = exp(c x) times a series in x, with c the middle loading."""

    def __init__(self, basket):
        self.basket, self.paths = basket, Paths(basket)
        weights = self.paths.in_order(basket.weights).astype(float)
        root = self.paths.levels(np.eye(weights.size, dtype=FLOAT)).astype(float)
        direction = steepest_direction(root, weights, basket.strike)
        loadings = root @ direction
        # The largest normal is left at 0 and reflected onto the direction. The others take dimensions by falling variance.
        self.dimensions = np.argsort(np.argsort(-(root**2).sum(axis=0), kind="stable")) - 1
        self.left_out = self.dimensions.argmin()
        mirror = direction.copy()
        mirror[self.left_out] += np.sign(mirror[self.left_out])
        self.mirror = (mirror * np.sqrt(2) / np.linalg.norm(mirror)).astype(FLOAT)
        self.middle = (loadings.min() + loadings.max()) / 2
        powers = np.arange(MOMENTS)[:, None]
        self.to_series = (weights * (loadings - self.middle) ** powers / special.factorial(powers)).astype(FLOAT)
        # The lower bound pays beyond the pivot, where the mean of U crosses the strike.
        forwards = weights * np.exp((root**2).sum(axis=1) / 2)
        self.pivot = optimize.brentq(lambda x: forwards @ np.exp(loadings * (x - loadings / 2)) - basket.strike, -8, 8)
        self.bound = forwards @ special.ndtr(loadings - self.pivot) - basket.strike * special.ndtr(-self.pivot)

    def series(self, normals):
        normals[self.left_out] = 0
        normals -= np.dot(self.mirror[:, None], (self.mirror @ normals)[None])
        levels = self.paths.levels(normals)
        return self.to_series @ np.exp(levels, out=levels)

    def payoffs(self, series):
        """The bound's price, and the integral of (U - strike) x density from each path's own crossing to the pivot."""
        polynomial, strike = np.polynomial.polynomial, self.basket.strike
        at = lambda x, terms: polynomial.polyval(x, terms, tensor=False)
        slopes, crossing = polynomial.polyder(series), np.full(series.shape[1:], self.pivot)
        for _ in range(NEWTON_ROUNDS):
            value = at(crossing, series)
            crossing -= (np.log(value / strike) + self.middle * crossing) / (at(crossing, slopes) / value + self.middle)
        half = (self.pivot - crossing) / 2
        x = crossing + np.multiply.outer(1 + NODES, half)
        gaps = (at(x, series) * np.exp(self.middle * x) - strike) * np.exp(-x * x / 2)
        return self.basket.discount * (self.bound + half * np.tensordot(NODE_WEIGHTS, gaps, 1) / math.sqrt(2 * math.pi))


def sampler(method, size, seed):
    """Gives a run of `size` points in each replicate."""
    directions, shifts = (numbers[method.dimensions] for numbers in scrambled(method.dimensions.max() + 1, seed))
    low, high = BLOCK.bit_length() - 1, size.bit_length() - 1
    firsts = (spanned(directions[..., :low]) ^ shifts[..., None]).swapaxes(0, 1).copy()
    offsets = spanned(directions[..., low:high]).transpose(1, 2, 0).copy()

    def payoffs(replicates):
        series = [
            method.series(QUANTILES.take(firsts[replicate] ^ offset[:, None], mode="wrap"))
            for replicate in replicates
            for offset in offsets[replicate]
        ]
        return method.payoffs(np.hstack(series)).reshape(-1, size)

    shares = np.array_split(np.arange(REPLICATES), min(CORES, REPLICATES))
    return lambda: np.vstack(list(POOL.map(payoffs, shares)))


def plan_of(method):
    """Each aligned run of a power of two of points is a net of its own, so one run shows the error at every size."""
    payoffs = sampler(method, MEASURED, seed=0)()
    sizes = MEASURED >> np.arange(1, 6)
    deviations = [payoffs.reshape(-1, size).mean(axis=1).std(ddof=1) / math.sqrt(REPLICATES) for size in sizes]
    return {"bias": 0, **fit_deviation(list(zip(REPLICATES * sizes, deviations)))}


def to_tolerance(scenario):
    method, tolerance = Preintegration(Basket(scenario["problem"])), scenario["tolerance"]
    plan = found("preintegration", lambda: plan_of(method))
    size = max(BLOCK, 2 ** math.ceil(math.log2(samples_for(plan, tolerance) / REPLICATES)))
    run = sampler(method, size, scenario["seed"])
    outcome = outcome_of(plan, tolerance, REPLICATES * size, "Sobol points, preintegration and its lower bound")
    return lambda: {"estimate": run().mean(), **outcome}


if __name__ == "__main__":
    report(f"{NAME}, with our method", to_tolerance)
