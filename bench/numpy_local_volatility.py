"""The basket call under local volatility. Prices are shares of their forwards, and the basket is the control."""

from numpy_common import FLOAT
from numpy_sobol import bridge_increments, motions, principal_factor

import numpy as np

from shifted_lognormal import ASSETS, CORRELATION, MATURITY, RATE, SPOT, local_volatility

# The table of local volatilities has this many entries an asset, for logarithms up to this far from 0.
ENTRIES, REACH = 2048, 3
FACTOR = principal_factor(np.ones(len(ASSETS)), CORRELATION).astype(FLOAT)


def call_on(prices, problem):
    basket, strike = prices.mean(axis=0) * SPOT, FLOAT(problem["payoff"]["strikes"][0] * np.exp(-RATE * MATURITY))
    return np.maximum(basket - strike, 0) - (basket - SPOT) / 2


def exact(problem):
    """Only the true value comes from the closed form."""
    volatilities, shifts = np.array(ASSETS).T[:, :, None]
    deviations = volatilities / (1 + shifts) * np.sqrt(MATURITY)
    prices = lambda normals: (1 + shifts) * np.exp(deviations * (FACTOR @ normals) - deviations**2 / 2) - shifts
    return len(ASSETS), lambda normals: call_on(prices(normals), problem)


def euler(problem, steps, extrapolated):
    """Euler's scheme in the logarithm. Extrapolation takes twice its payoff, less that of half as many steps on the same
    path (Talay and Tubaro 1990)."""
    logs = (np.arange(ENTRIES) + 0.5) * (2 * REACH / ENTRIES) - REACH
    table = np.array([local_volatility(asset, np.exp(logs)) for asset in ASSETS], FLOAT)
    over_time = (bridge_increments(steps) * np.sqrt(MATURITY / steps)).astype(FLOAT)

    def payoff_of(increments):
        levels, volatilities = np.zeros((2, *increments.shape[1:]), FLOAT)
        for increment in increments:
            places = (levels * (ENTRIES / (2 * REACH)) + ENTRIES / 2).astype(np.intp)
            for asset, own in enumerate(table):
                own.take(places[asset], mode="clip", out=volatilities[asset])
            levels += volatilities * (increment - volatilities * (MATURITY / len(increments) / 2))
        return call_on(np.exp(levels), problem)

    def payoffs(normals):
        increments = motions(over_time, FACTOR, normals)
        fine = payoff_of(increments)
        return 2 * fine - payoff_of(increments[::2] + increments[1::2]) if extrapolated else fine

    return steps * len(ASSETS), payoffs


def schemes(problem):
    extrapolated = {f"{steps} steps extrapolated from {steps // 2}": euler(problem, steps, True) for steps in (4, 8, 12, 16)}
    return exact(problem), extrapolated | {f"{steps} steps": euler(problem, steps, False) for steps in (16, 32)}
