"""The NumPy and SciPy peers under flat lognormal and variance gamma prices. None builds the full covariance. See timing.py."""

import copy
import time

from numpy_common import CORES, FLOAT, NAME, POOL, fill_normals

import numpy as np
from scipy import special, stats

from timing import WORKLOAD, report

# The samples of a block: of one date for a walk, and of whole paths for principal components.
WALK_BLOCK, PATH_BLOCK = 8192, 128


def generators(scenario, count):
    return [np.random.Generator(np.random.SFC64([scenario["seed"], stream])) for stream in range(count)]


def order_of(column):
    """The argsort of each row. Sorting keys that carry their index in their lowest bits is quicker than `argsort`."""
    bits = column.view(np.int32)
    keys = (bits ^ ((bits >> 31) & 0x7FFFFFFF)).astype(np.int64)
    keys <<= 32
    keys |= np.arange(column.shape[-1])
    keys.sort(axis=-1)
    keys &= 0xFFFFFFFF
    return keys


def by_rank(columns, quantiles):
    """Replaces the values of each row by the quantiles of their ranks."""
    order = order_of(columns)
    order += np.arange(0, columns.size, columns.shape[-1])[:, None]
    ranked = np.empty(columns.size, FLOAT)
    ranked[order] = quantiles
    return ranked.reshape(columns.shape)


def centred_quantiles(quantile, samples):
    return quantile((np.arange(samples) + 0.5) / samples).astype(FLOAT)


class Basket:
    """An Asian call on equal shares of lognormal assets, with equal steps."""

    def __init__(self, problem):
        model, payoff = problem["model"], problem["payoff"]
        self.assets, self.dates = len(model["assets"]), payoff["dates"]
        self.times = payoff["maturity"] * np.arange(1, self.dates + 1) / self.dates
        spots = np.array([asset["spot"] for asset in model["assets"]])
        self.volatilities = np.array([asset["volatility"] for asset in model["assets"]])
        correlation = model["correlation"] + (1 - model["correlation"]) * np.eye(self.assets)
        self.covariance = correlation * np.outer(self.volatilities, self.volatilities)
        self.step_factor = np.linalg.cholesky(self.covariance * self.times[0]).astype(FLOAT)
        # The drift goes into the weights, which saves an addition at every step.
        growth = np.outer(self.times, model["rate"] - self.volatilities**2 / 2)
        self.weights = (spots * np.exp(growth) / (self.assets * self.dates)).astype(FLOAT)
        self.discount = np.exp(-model["rate"] * payoff["maturity"])
        self.strike = payoff["strikes"][0]

    def payoffs(self, averages):
        return self.discount * np.maximum(averages - self.strike, 0)


def basket_walk(scenario):
    basket, samples, replicates = Basket(scenario["problem"]), scenario["samples"], scenario["replicates"]
    ranked = "lhsd" in scenario["methods"][0]
    quantiles = centred_quantiles(special.ndtri, samples)
    deviations = np.outer(np.sqrt(basket.times), basket.volatilities).astype(FLOAT)[:, :, None]
    block = samples if ranked else min(WALK_BLOCK, samples * replicates // CORES)

    def mean_payoff(generator):
        normals, prices, levels = np.zeros((3, basket.assets, block), FLOAT)
        averages = np.zeros(block, FLOAT)
        for date in range(basket.dates):
            levels += np.matmul(basket.step_factor, fill_normals(generator, normals), out=prices)
            np.exp(deviations[date] * by_rank(levels, quantiles) if ranked else levels, out=prices)
            averages += basket.weights[date] @ prices
        return basket.payoffs(averages).mean()

    return lambda: {"estimate": np.mean(list(POOL.map(mean_payoff, generators(scenario, samples * replicates // block))))}


def sobol_pca_payoffs(scenario, samples, replicates):
    """Scrambling the direction numbers counts as set-up, in the peer's favour: we scramble inside the run."""
    basket = Basket(scenario["problem"])
    time_variances, time_vectors = np.linalg.eigh(np.minimum.outer(basket.times, basket.times))
    asset_variances, asset_vectors = np.linalg.eigh(basket.covariance)
    over_time = (time_vectors * np.sqrt(time_variances)).T.astype(FLOAT)
    over_assets = (asset_vectors * np.sqrt(asset_variances)).astype(FLOAT)
    dimension = np.argsort(np.argsort(-np.outer(asset_variances, time_variances).ravel()))
    weights = basket.weights.T.ravel()
    engines = [stats.qmc.Sobol(dimension.size, bits=23, seed=scenario["seed"] + replicate) for replicate in range(replicates)]

    def payoffs(engine):
        points, found = copy.deepcopy(engine), np.empty(samples)
        for first in range(0, samples, PATH_BLOCK):
            uniforms = points.random(PATH_BLOCK).astype(FLOAT).take(dimension, axis=1)
            uniforms += 2.0**-24
            motions = special.ndtri(uniforms, out=uniforms).reshape(-1, basket.dates) @ over_time
            levels = (over_assets @ motions.reshape(PATH_BLOCK, basket.assets, basket.dates)).reshape(PATH_BLOCK, -1)
            found[first : first + PATH_BLOCK] = basket.payoffs(np.exp(levels, out=levels) @ weights)
        return found

    return lambda: np.array(list(POOL.map(payoffs, engines)))


def basket_sobol_pca(scenario):
    payoffs = sobol_pca_payoffs(scenario, scenario["samples"], scenario["replicates"])
    return lambda: {"estimate": payoffs().mean()}


def basket_to_tolerance(scenario):
    """Times 16 replicates of 8,192 points, and extrapolates by the rate at which their deviation fell."""
    replicates, sizes = 16, 2 ** np.arange(7, 14)
    all_payoffs = sobol_pca_payoffs(scenario, int(sizes[-1]), replicates)

    def price():
        start = time.perf_counter()
        payoffs = all_payoffs()
        seconds = time.perf_counter() - start
        deviations = [payoffs[:, :size].mean(axis=1).std(ddof=1) for size in sizes]
        slope, intercept = np.polyfit(np.log(sizes), np.log(deviations), 1)
        wanted = scenario["tolerance"] * np.sqrt(replicates) / stats.t.ppf(0.975, replicates - 1)
        needed = np.exp((np.log(wanted) - intercept) / slope)
        note = f"peer extrapolated from 16 x 8,192 points to 16 x {needed:,.0f}, at its measured rate n^{slope:.2f}"
        return {"estimate": payoffs.mean(), "seconds": seconds * needed / sizes[-1], "note": note}

    return price


def vg_lhsd(scenario):
    """Equal assets under the FGM copula, in which only the last coordinate depends on the others."""
    model, payoff, samples = scenario["problem"]["model"], scenario["problem"]["payoff"], scenario["samples"]
    spot, theta, sigma, nu = (model["assets"][0][key] for key in ("spot", "theta", "sigma", "nu"))
    assets, dates = len(model["assets"]), payoff["dates"]
    step = payoff["maturity"] / dates
    gamma = centred_quantiles(lambda p: special.gammaincinv(step / nu, p), samples)
    root = np.sqrt(theta**2 + 2 * sigma**2 / nu)
    moves = [gamma * FLOAT(nu * (root + theta) / 2), gamma * FLOAT(nu * (theta - root) / 2)]
    drift = step * (model["rate"] + np.log(1 - theta * nu - sigma**2 * nu / 2) / nu)

    def mean_payoff(generator):
        growth, averages = np.zeros((assets, samples), FLOAT), np.zeros(samples, FLOAT)
        for date in range(dates):
            for quantiles in moves:
                uniforms = generator.random((assets, samples), FLOAT)
                tilt = model["copula"]["alpha"] * np.prod(1 - 2 * uniforms[:-1], axis=0)
                uniforms[-1] *= 2 / (1 + tilt + np.sqrt((1 + tilt) ** 2 - 4 * tilt * uniforms[-1]))
                growth += by_rank(uniforms, quantiles)
            averages += np.exp(growth).sum(axis=0) * FLOAT(spot * np.exp(drift * (date + 1)) / (assets * dates))
        return np.maximum(averages - payoff["strikes"][0], 0).mean() * np.exp(-model["rate"] * payoff["maturity"])

    return lambda: {"estimate": np.mean(list(POOL.map(mean_payoff, generators(scenario, scenario["replicates"]))))}


PEERS = {
    "basket-random": basket_walk,
    "basket-sobol-pca": basket_sobol_pca,
    "basket-lhsd": basket_walk,
    "vg-lhsd": vg_lhsd,
    "basket-to-tolerance": basket_to_tolerance,
}

if __name__ == "__main__":
    report(NAME, PEERS[WORKLOAD])
