"""The arithmetic Asian call under Heston's model, with the geometric one as its control."""

from numpy_common import FLOAT
from numpy_sobol import bridge_increments

import numpy as np


def geometric_call(model, payoff):
    """By the Fourier integral of Lewis (2001). The transform solves a Riccati equation a period (Kim and others 2016)."""
    spot, v0, kappa, theta, xi, rho = (model["assets"][0][key] for key in ("spot", "v0", "kappa", "theta", "xi", "rho"))
    dates, strike, period = payoff["dates"], payoff["strikes"][0], payoff["maturity"] / payoff["dates"]

    def moment(power):
        constant, slope = power * (np.log(spot) + model["rate"] * period * (dates + 1) / 2), 0
        for fixings_left in range(1, dates + 1):
            own = power * fixings_left / dates
            pull = kappa - rho * xi * own
            root = np.sqrt(pull**2 - xi**2 * (own**2 - own))
            stable, unstable = (pull - root) / xi**2, (pull + root) / xi**2
            start = (stable - slope) / (unstable - slope)
            end = start * np.exp(-root * period)
            constant += kappa * theta * (stable * period - 2 / xi**2 * np.log((1 - end) / (1 - start)))
            slope = (stable - end * unstable) / (1 - end)
        return np.exp(constant + slope * v0)

    spacing = 0.1
    nodes = np.arange(spacing / 2, 500, spacing)
    integral = spacing * np.sum((moment(0.5 + 1j * nodes) * strike ** (-1j * nodes)).real / (nodes**2 + 0.25))
    return float(np.exp(-model["rate"] * payoff["maturity"]) * (moment(1.0) - np.sqrt(strike) / np.pi * integral))


def asian(problem, substeps):
    """The price moves as in Andersen (2008), with one normal of its own a fixing. The variance is lognormal with the right
    mean and variance, which needs no branch; the control takes out most of the bias."""
    model, payoff = problem["model"], problem["payoff"]
    spot, v0, kappa, theta, xi, rho = (model["assets"][0][key] for key in ("spot", "v0", "kappa", "theta", "xi", "rho"))
    dates, strike, period = payoff["dates"], payoff["strikes"][0], payoff["maturity"] / payoff["dates"]
    step, steps = period / substeps, dates * substeps
    decay, discount = FLOAT(np.exp(-kappa * step)), FLOAT(np.exp(-model["rate"] * payoff["maturity"]))
    spread = xi**2 * (1 - decay) / kappa
    for_variance, for_price = bridge_increments(steps).astype(FLOAT), bridge_increments(dates).astype(FLOAT)
    # The two motions take turns at the first dimensions.
    variance_rows = np.r_[0 : 2 * dates : 2, 2 * dates : dates + steps]
    control = geometric_call(model, payoff)

    def payoffs(normals):
        shocks, own_shocks = for_variance @ normals[variance_rows], for_price @ normals[1 : 2 * dates : 2]
        variance, level, total, log_total = v0, 0, 0, 0
        for date in range(dates):
            start, area = variance, 0
            for shock in shocks[date * substeps : (date + 1) * substeps]:
                mean = variance * decay + theta * (1 - decay)
                log_variance = np.log(1 + (variance * (spread * decay) + spread * theta * (1 - decay) / 2) / (mean * mean))
                variance = mean * np.exp(np.sqrt(log_variance) * shock - log_variance / 2)
                area += variance
            change = variance - start
            area = (area - change / 2) * step
            level += change * (rho / xi) + area * (rho * kappa / xi - 0.5) + (model["rate"] - rho * kappa * theta / xi) * period
            level += np.sqrt(area * (1 - rho**2)) * own_shocks[date]
            total += np.exp(level)
            log_total += level
        gap = np.maximum(total * (spot / dates), strike) - np.maximum(spot * np.exp(log_total / dates), strike)
        return discount * gap + control

    return dates + steps, payoffs


def schemes(problem):
    return asian(problem, 16), {f"{count * problem['payoff']['dates']} steps": asian(problem, count) for count in (1, 2, 4)}
