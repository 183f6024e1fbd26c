"""Scrambled Sobol points as normals, and the Brownian bridge.

A block of points is the first block XOR one number a dimension, and a normal is read from a table by its 16 bits. That is
several times as quick as SciPy's `random` and `ndtri`. Scrambling counts as set-up, in the peer's favour.
"""

from numpy_common import CORES, FLOAT, POOL

import numpy as np
from scipy import special, stats

REPLICATES = 16
# The points of one replicate in a block. A block holds half of the replicates.
BLOCK = 1024
QUANTILES = special.ndtri((np.arange(2**16) + 0.5) / 2**16)
QUANTILES = (QUANTILES / QUANTILES.std()).astype(FLOAT)


def spanned(directions):
    """Every XOR of the direction numbers on the last axis, in the order of the sequence."""
    points = np.zeros((*directions.shape[:-1], 1), np.uint16)
    for bit in range(directions.shape[-1]):
        points = np.concatenate([points, points ^ directions[..., bit, None]], axis=-1)
    return points


def scrambled(dimensions, seed):
    """The leading 16 bits of the direction numbers and of the shift, by dimension and replicate."""
    engines = [stats.qmc.Sobol(dimensions, bits=32, seed=np.random.default_rng([seed, at])) for at in range(REPLICATES)]
    directions = (np.stack([engine._sv for engine in engines], axis=1) >> 16).astype(np.uint16)
    shifts = (np.stack([engine._shift for engine in engines], axis=1) >> 16).astype(np.uint16)
    return directions, shifts


def sampler(dimensions, payoffs_of, size, seed):
    """Gives a run of `size` points in each replicate. `payoffs_of` takes normals with a row a dimension."""
    directions, shifts = scrambled(dimensions, seed)
    low, high = BLOCK.bit_length() - 1, size.bit_length() - 1
    first, offsets = spanned(directions[..., :low]) ^ shifts[..., None], spanned(directions[..., low:high])
    halves = slice(REPLICATES // 2), slice(REPLICATES // 2, None)
    blocks = [(half, block) for block in range(size // BLOCK) for half in halves]
    payoffs = np.empty((REPLICATES, size // BLOCK, BLOCK), FLOAT)

    def fill(core):
        for half, block in blocks[core::CORES]:
            points = first[:, half] ^ offsets[:, half, block, None]
            normals = QUANTILES.take(points.reshape(dimensions, -1), mode="wrap")
            payoffs[half, block] = payoffs_of(normals).reshape(-1, BLOCK)

    def run():
        list(POOL.map(fill, range(CORES)))
        return payoffs.reshape(REPLICATES, size)

    return run


def bridge(steps):
    """The matrix that turns normals into a Brownian motion's levels at times 1 to `steps`: the last, then midpoints."""
    levels, spans = np.zeros((steps + 1, steps)), [(0, steps)]
    levels[steps, 0] = np.sqrt(steps)
    for column in range(1, steps):
        left, right = spans.pop(0)
        middle = (left + right) // 2
        share = (middle - left) / (right - left)
        levels[middle] = (1 - share) * levels[left] + share * levels[right]
        levels[middle, column] = np.sqrt(share * (right - middle))
        spans += [(start, end) for start, end in ((left, middle), (middle, right)) if end - start > 1]
    return levels[1:]


def bridge_increments(steps):
    return np.diff(bridge(steps), axis=0, prepend=0)


def principal_factor(volatilities, correlation):
    """A root of the covariance under one correlation for all pairs, with the largest component first."""
    correlations = correlation + (1 - correlation) * np.eye(len(volatilities))
    variances, vectors = np.linalg.eigh(correlations * np.outer(volatilities, volatilities))
    return (vectors * np.sqrt(variances))[:, ::-1]


def motions(over_time, over_assets, normals):
    """Gives an array by time, asset and path."""
    mixed = over_assets @ normals.reshape(len(over_time), len(over_assets), -1)
    return (over_time @ mixed.reshape(len(over_time), -1)).reshape(mixed.shape)
