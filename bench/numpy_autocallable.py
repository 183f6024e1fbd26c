"""The worst-of autocallable with memory coupons and a daily knock-in, under lognormal prices.

Sobol points give the prices at the fixings. The days between them matter only to paths that end alive and below their
start, and that no fixing has knocked in.
"""

from numpy_common import FLOAT, fill_normals
from numpy_sobol import bridge, motions, principal_factor

import numpy as np
from scipy import special

DAYS_A_YEAR = 252
# A barrier that is watched daily acts like a continuous one this many daily deviations further off (Broadie, Glasserman
# and Kou 1997).
BARRIER_SHIFT = float(-special.zeta(0.5) / np.sqrt(2 * np.pi))
# The days of a period are not drawn if even a continuous watch would see no asset cross with a greater chance than this.
NEGLIGIBLE = 1e-4


def autocallable(problem, draws_days):
    model, payoff = problem["model"], problem["payoff"]
    spots, volatilities, dividends = np.array([[own["spot"], own["volatility"], own["dividend"]] for own in model["assets"]]).T
    dates, period = payoff["dates"], payoff["maturity"] / payoff["dates"]
    days, times = round(period * DAYS_A_YEAR), period * np.arange(dates + 1)
    # Levels are logarithms of the price over the knock-in.
    drifts = np.outer(times, model["rate"] - dividends - volatilities**2 / 2)
    means = (np.log(spots / payoff["initial"] / payoff["knockIn"]) + drifts).astype(FLOAT)[:, :, None]
    autocall, coupon_barrier = (FLOAT(np.log(payoff[key] / payoff["knockIn"])) for key in ("autocall", "couponBarrier"))
    notionals = (100 * np.exp(-model["rate"] * times[1:])).astype(FLOAT)
    factor = (principal_factor(volatilities, model["correlation"]) * np.sqrt(period)).astype(FLOAT)
    over_time, variances = bridge(dates).astype(FLOAT), (volatilities**2 * period).astype(FLOAT)[:, None]
    shifts, shares = BARRIER_SHIFT * np.sqrt(variances / days), (np.arange(1, days + 1) / days).astype(FLOAT)[:, None]
    daily_bridge = ((np.tri(days) - shares) / np.sqrt(days)).astype(FLOAT)

    def crossing_chances(levels):
        return np.exp(levels[:-1] * levels[1:] * (-2 / variances))

    def knock_in_by_formula(levels):
        """Takes the assets' bridges to be independent, which is its bias."""
        return 1 - np.prod(1 - crossing_chances(levels + shifts), axis=(0, 1))

    def knock_in_by_days(levels):
        periods, paths = np.nonzero(crossing_chances(levels).max(axis=1) > NEGLIGIBLE)
        generator = np.random.Generator(np.random.SFC64(levels[-1, 0, :4].copy().view(np.uint32)))
        knocked = np.zeros(levels.shape[-1], FLOAT)
        for first in range(0, len(paths), 512):
            period, path = periods[first : first + 512], paths[first : first + 512]
            normals = fill_normals(generator, np.empty((days * len(spots), 512), FLOAT))
            daily = motions(daily_bridge, factor, normals)[:, :, : len(path)]
            start, end = levels[period, :, path].T, levels[period + 1, :, path].T
            knocked[path[(daily + start + shares[:, None] * (end - start)).min(axis=(0, 1)) < 0]] = 1
        return knocked

    def payoffs(normals):
        levels = motions(over_time, factor, normals)
        levels += means[1:]
        worst = levels.min(axis=1)
        alive, value, owed = np.ones(worst.shape[1], bool), 0, 0
        for level, notional in zip(worst, notionals):
            pays, called = alive & (level >= coupon_barrier), alive & (level >= autocall)
            owed += FLOAT(payoff["coupon"])
            value += notional * (owed * pays + called)
            owed = owed * ~pays
            alive ^= called
        loss = np.maximum(1 - payoff["knockIn"] * np.exp(worst[-1]), 0) * alive
        open_paths = np.flatnonzero((loss > 0) & (worst.min(axis=0) >= 0))
        with_start = np.concatenate([np.repeat(means[:1], len(open_paths), axis=2), levels.take(open_paths, axis=2)])
        loss[open_paths] *= (knock_in_by_days if draws_days else knock_in_by_formula)(with_start)
        return value + notionals[-1] * (alive - loss)

    return dates * len(spots), payoffs


def schemes(problem):
    by_days = autocallable(problem, True)
    return by_days, {"days drawn only near the knock-in": by_days, "a shifted barrier between fixings": autocallable(problem, False)}
