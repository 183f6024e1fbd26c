"""The basket's price with every delta, every vega and rho, by JAX's `value_and_grad` in float32. See timing.py."""

import os
import time

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# A device for each core, so that each takes its own samples.
os.environ["XLA_FLAGS"] = f"--xla_force_host_platform_device_count={CORES}"

import jax
import jax.numpy as jnp
import numpy as np

from timing import report

# The samples of a block, whose whole paths the gradient keeps.
BLOCK = 256


def basket_greeks(scenario):
    model, payoff = scenario["problem"]["model"], scenario["problem"]["payoff"]
    assets, dates, maturity = len(model["assets"]), payoff["dates"], payoff["maturity"]
    step = maturity / dates
    correlation = model["correlation"] + (1 - model["correlation"]) * np.eye(assets)
    factor = jnp.asarray(np.linalg.cholesky(correlation * step))
    inputs = (*(jnp.array([float(asset[key]) for asset in model["assets"]]) for key in ("spot", "volatility")), jnp.array(model["rate"]))

    def price(inputs, key):
        spots, volatilities, rate = inputs

        def advance(state, normals):
            growth, total = state
            growth += ((rate - volatilities**2 / 2) * step)[:, None] + volatilities[:, None] * (factor @ normals)
            return (growth, total + jnp.exp(growth)), None

        zeros = jnp.zeros((assets, BLOCK))
        (_, total), _ = jax.lax.scan(advance, (zeros, zeros), jax.random.normal(key, (dates, assets, BLOCK)))
        return jnp.exp(-rate * maturity) * jnp.maximum(spots @ total / (assets * dates) - payoff["strikes"][0], 0).mean()

    keys = jax.random.split(jax.random.key(scenario["seed"]), (CORES, scenario["samples"] * scenario["replicates"] // BLOCK // CORES))

    def timed(function):
        everywhere = jax.pmap(lambda own: jax.lax.map(lambda key: function(inputs, key), own))

        def run():
            start = time.perf_counter()
            found = jax.block_until_ready(everywhere(keys))
            return found, time.perf_counter() - start

        return run

    alone, with_greeks = timed(price), timed(jax.value_and_grad(price))

    def run():
        (_, price_seconds), ((values, _), seconds) = alone(), with_greeks()
        return {"estimate": float(values.mean()), "seconds": seconds, "priceSeconds": price_seconds}

    return run


if __name__ == "__main__":
    report(f"JAX {jax.__version__}", basket_greeks)
