"""The assets of `local-volatility-basket`, whose smiles have closed forms. Run as a script, it prints that scenario.

An asset's price over its forward, plus its shift, is lognormal (Rubinstein 1983).
"""

import json
import math

SPOT, RATE, CORRELATION, MATURITY = 100, 0.03, 0.5, 1
# Each asset's local volatility at the forward, and its shift as a share of the forward.
ASSETS = [(0.18, 2.0), (0.21, 1.5), (0.24, 1.0), (0.27, 0.75), (0.3, 0.5)]


def local_volatility(asset, moneyness):
    volatility, shift = asset
    return volatility * (1 + shift / moneyness) / (1 + shift)


def black(forward, strike, deviation):
    """The undiscounted price of the option that is out of the money."""
    sign = 1 if strike > forward else -1
    upper = math.log(forward / strike) / deviation + deviation / 2
    return sign * (forward * math.erfc(-sign * upper / 2**0.5) - strike * math.erfc(-sign * (upper - deviation) / 2**0.5)) / 2


def implied_volatility(asset, time, strike):
    volatility, shift = asset
    moneyness, root = strike / (SPOT * math.exp(RATE * time)), math.sqrt(time)
    price = black(1 + shift, moneyness + shift, volatility / (1 + shift) * root)
    low, high = 0.01, 2
    while high - low > 1e-13:
        middle = (low + high) / 2
        low, high = (middle, high) if black(1, moneyness, middle * root) < price else (low, middle)
    return low


def surface(asset):
    """Quotes reach four deviations from the spot."""
    times, strikes = [0.25, 0.5, 0.75, 1], list(range(40, 201, 10))
    is_quoted = lambda time, strike: abs(math.log(strike / SPOT)) < 4 * asset[0] * math.sqrt(time)
    rows = [[round(implied_volatility(asset, t, k), 6) if is_quoted(t, k) else None for k in strikes] for t in times]
    return {"times": times, "strikes": strikes, "volatilities": rows}


if __name__ == "__main__":
    assets = [{"spot": SPOT, "surface": surface(asset)} for asset in ASSETS]
    model = {"type": "local-volatility", "rate": RATE, "assets": assets, "correlation": CORRELATION}
    payoff = {"type": "european", "right": "call", "strikes": [SPOT], "maturity": MATURITY}
    problem = {"type": "option", "model": model, "payoff": payoff}
    print(json.dumps({"version": 1, "problem": problem, "methods": ["auto"], "tolerance": 0.002, "seed": 1}))
