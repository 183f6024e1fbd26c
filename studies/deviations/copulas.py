"""Reference variances for the figures of Lemieux (2016), in NumPy and SciPy alone.

Prints one JSON line for each problem and method, with the variance of one replicate at the first sizes.
"""

import json
from pathlib import Path

import numpy as np
from scipy.special import gammaincinv, ndtri, stdtr, stdtrit
from scipy.stats import qmc

REPLICATES = 200
SIZES = 3
PAPER = json.loads((Path(__file__).parents[2] / "src/papers/data/lemieux-2016.json").read_text())

rng = np.random.default_rng(1)

POINTS = {
    "random": lambda size, dimensions: rng.random((dimensions, size)),
    "sobol": lambda size, dimensions: qmc.Sobol(dimensions, bits=32, rng=rng).random(size).T + 2.0**-33,
    "halton": lambda size, dimensions: qmc.Halton(dimensions, rng=rng).random(size).T,
}


def clayton(copula, points, frailty):
    theta = copula.get("theta") or 2 * copula["tau"] / (1 - copula["tau"])
    if frailty:
        return (1 - np.log(points[1:]) / gammaincinv(1 / theta, points[0])) ** (-1 / theta)
    total, rises = 1, []
    for j, row in enumerate(points):
        rises.append(total * (row ** (-1 / (1 / theta + j)) - 1))
        total = total + rises[-1]
    return (1 + np.array(rises)) ** (-1 / theta)


def student(copula, points, frailty):
    degrees, rho, count = copula["degrees"], np.sin(np.pi / 2 * copula["tau"]), len(points) - frailty
    if frailty:
        spherical = ndtri(points[1:]) * np.sqrt(degrees / 2 / gammaincinv(degrees / 2, points[0]))
    else:
        spherical = np.zeros_like(points)
        for j, row in enumerate(points):
            spherical[j] = stdtrit(degrees + j, row) * np.sqrt((degrees + (spherical**2).sum(axis=0)) / (degrees + j))
    return stdtr(degrees, np.linalg.cholesky(rho + (1 - rho) * np.eye(count)) @ spherical)


def quantile(margin, uniforms):
    if margin["type"] == "pareto":
        return margin["scale"] * ((1 - uniforms) ** (-1 / margin["shape"]) - 1)
    return np.exp(margin["mu"] + margin["sigma"] * ndtri(uniforms))


def estimate(measure, losses):
    if measure["type"] == "stop-loss":
        return np.maximum(losses - measure["threshold"], 0).mean()
    at_risk = np.quantile(losses, measure["level"], method="inverted_cdf")
    return at_risk + (measure["type"] == "es") * np.maximum(losses - at_risk, 0).mean() / (1 - measure["level"])


def replicate(problem, method, size):
    margins, copula, frailty = problem["margins"], problem["copula"], method.get("sampler") == "frailty"
    points = POINTS[method["points"]](size, len(margins) + frailty)
    uniforms = {"clayton": clayton, "t": student}[copula["type"]](copula, points, frailty)
    losses = sum(map(quantile, margins, uniforms))
    return [estimate(measure, losses) for measure in problem["measures"]]


if __name__ == "__main__":
    for table in PAPER["tables"]:
        for run in (run for run in table["runs"] if not run["method"].keys() & {"importance", "stratify"}):
            problem, sizes = PAPER["problems"][run["problem"]]["problem"], np.ravel(table["samples"])[:SIZES]
            found = [np.var([replicate(problem, run["method"], n) for _ in range(REPLICATES)], axis=0, ddof=1) for n in sizes]
            variances = [float(f"{value:.3g}") for value in np.ravel(found)]
            print(json.dumps({"problem": run["problem"], "method": run["label"], "variance": variances}), flush=True)
