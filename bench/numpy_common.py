"""What the NumPy peers share. Each works in float32, on blocks that fit the cache, with a thread on every core.

Import this before NumPy.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

# The blocks have the threads, so BLAS must not start its own.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy

if int(np.__version__.split(".")[0]) < 2:
    sys.exit(f"NumPy {np.__version__} sorts several times as slowly as NumPy 2, and would flatter us")

NAME = f"NumPy {np.__version__}, SciPy {scipy.__version__}"
FLOAT = np.float32
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
POOL = ThreadPoolExecutor(CORES)


def fill_normals(generator, out):
    """Box and Muller's method. Its functions have SIMD loops, so it beats `standard_normal`."""
    generator.random(out=out, dtype=FLOAT)
    radius, angle = out.reshape(2, -1)
    np.log(np.subtract(1, radius, out=radius), out=radius)
    np.sqrt(np.multiply(radius, -2, out=radius), out=radius)
    angle *= 2 * np.pi
    cosine = np.cos(angle)
    np.multiply(np.sin(angle, out=angle), radius, out=angle)
    radius *= cosine
    return out
