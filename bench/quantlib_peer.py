"""The QuantLib peers, whose engines work in float64 on one thread. All take Sobol points. See timing.py."""

import math

import QuantLib as ql

import quantlib_market as market
import shifted_lognormal
from accuracy import fit_deviation, outcome_of, samples_for
from timing import FINDINGS, WORKLOAD, found, report

# Sobol's sequence is at its best at these sizes, as QuantLib leaves out its first point.
SIZES = [2**bits - 1 for bits in range(8, 16)]
# The middle of Broadie and Cao's (2008) interval for the Bermudan call on the best of five.
BERMUDAN_VALUE = 26.1395


def price(option, engine):
    option.setPricingEngine(engine)
    return option.NPV()


def call_of(payoff):
    return ql.PlainVanillaPayoff(ql.Option.Call, payoff["strikes"][0])


def asian_of(payoff):
    fixings = market.fixings_of(payoff)
    return ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, fixings, call_of(payoff), ql.EuropeanExercise(fixings[-1]))


def to_tolerance(price_with, tolerance, bias, settings):
    """The points are not randomized, so their error is fitted to their distances from the NumPy peer's true value."""
    mean = FINDINGS["true value"] + bias
    plan = found("QuantLib", lambda: {"bias": bias, **fit_deviation([(size, price_with(size) - mean) for size in SIZES])})
    if samples_for(plan, tolerance) > SIZES[-1]:
        # Past the sizes that were measured, the peer is granted the best rate that Sobol points have.
        plan = {**plan, "scale": plan["scale"] * SIZES[-1] ** (1 - plan["rate"]), "rate": 1}
    size = min(SIZES, key=lambda size: abs(math.log(size / samples_for(plan, tolerance))))
    outcome = outcome_of(plan, tolerance, size, settings)
    return lambda: {"estimate": price_with(size), **outcome}


def asian_sobol_bridge(scenario):
    model, option = scenario["problem"]["model"], asian_of(scenario["problem"]["payoff"])
    process, paths = market.lognormal(model, model["assets"][0]), scenario["samples"] * scenario["replicates"]
    engine = lambda: ql.MCDiscreteArithmeticAPEngine(process, "lowdiscrepancy", brownianBridge=True, requiredSamples=paths)
    return lambda: {"estimate": price(option, engine())}


def heston_asian(scenario):
    """The control takes out the bias of a step a fixing. What is left counts among the fitted errors."""
    model, payoff = scenario["problem"]["model"], scenario["problem"]["payoff"]
    process, option, steps = market.heston(model, model["assets"][0]), asian_of(payoff), payoff["dates"]

    def price_with(paths):
        settings = {"requiredSamples": paths, "seed": scenario["seed"], "timeSteps": steps, "controlVariate": True}
        return price(option, ql.MCDiscreteArithmeticAPHestonEngine(process, "lowdiscrepancy", **settings))

    return to_tolerance(price_with, scenario["tolerance"], 0, f"{steps} steps and the geometric control")


def local_volatility_basket(scenario):
    """The engine has no bridge for several assets. Its scheme is Euler's, whose bias the NumPy peer has measured and which
    is given half of the tolerance."""
    model, payoff = scenario["problem"]["model"], scenario["problem"]["payoff"]
    own = [market.local_volatility(model, *pair) for pair in zip(model["assets"], shifted_lognormal.ASSETS)]
    process, expiry = market.correlated(model, own), ql.EuropeanExercise(market.date_at(payoff["maturity"]))
    option = ql.BasketOption(ql.AverageBasketPayoff(call_of(payoff), len(own)), expiry)
    one_step_bias = 16 * FINDINGS["NumPy"]["16 steps"]["bias"]
    steps = math.ceil(2 * abs(one_step_bias) / scenario["tolerance"])

    def price_with(paths):
        settings = {"requiredSamples": paths, "seed": scenario["seed"], "timeSteps": steps}
        return price(option, ql.MCEuropeanBasketEngine(process, "lowdiscrepancy", **settings))

    return to_tolerance(price_with, scenario["tolerance"], one_step_bias / steps, f"{steps} steps")


def bermudan_best_of_5(scenario):
    """The rule regresses on the payoff and on quadratics in the prices, and more paths barely improve it. Higher degrees
    take minutes and stay too low, as polynomials fit a maximum badly."""
    model, payoff = scenario["problem"]["model"], scenario["problem"]["payoff"]
    process = market.correlated(model, [market.lognormal(model, asset) for asset in model["assets"]])
    option = ql.BasketOption(ql.MaxBasketPayoff(call_of(payoff)), ql.BermudanExercise(market.fixings_of(payoff)))
    fitting, pricing = 2**14 - 1, 2**16 - 1
    settings = {"requiredSamples": pricing, "nCalibrationSamples": fitting, "seed": scenario["seed"], "timeSteps": payoff["dates"]}

    def run():
        estimate = price(option, ql.MCAmericanBasketEngine(process, "lowdiscrepancy", polynomOrder=2, **settings))
        error = abs(estimate - BERMUDAN_VALUE)
        note = f"a rule fitted on {fitting:,} paths gives {estimate:.3f} on {pricing:,}, which is {error:.3f} from the published value"
        if error > scenario["tolerance"]:
            note += f"; its bias keeps it from {scenario['tolerance']}, so we run to its error"
        return {"estimate": estimate, "error": error, "tolerance": max(error, scenario["tolerance"]), "note": note}

    return run


PEERS = {
    "asian-sobol-bridge": asian_sobol_bridge,
    "heston-asian": heston_asian,
    "local-volatility-basket": local_volatility_basket,
    "bermudan-best-of-5": bermudan_best_of_5,
}

if __name__ == "__main__":
    report(f"QuantLib {ql.__version__}", PEERS[WORKLOAD])
