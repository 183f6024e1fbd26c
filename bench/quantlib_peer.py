"""Prices the Sobol Asian with QuantLib, whose engine works in float64 on one thread. See timing.py."""

import QuantLib as ql

from timing import report


def asian(scenario):
    model, payoff = scenario["problem"]["model"], scenario["problem"]["payoff"]
    today, basis = ql.Date(2, 1, 2025), ql.Actual360()
    ql.Settings.instance().evaluationDate = today
    days = round(360 * payoff["maturity"] / payoff["dates"])
    fixings = [today + days * (date + 1) for date in range(payoff["dates"])]
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(model["assets"][0]["spot"])),
        ql.YieldTermStructureHandle(ql.FlatForward(today, model["rate"], basis)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), model["assets"][0]["volatility"], basis)),
    )
    call = ql.PlainVanillaPayoff(ql.Option.Call, payoff["strikes"][0])
    option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, fixings, call, ql.EuropeanExercise(fixings[-1]))
    paths = scenario["samples"] * scenario["replicates"]

    def price():
        option.setPricingEngine(ql.MCDiscreteArithmeticAPEngine(process, "lowdiscrepancy", brownianBridge=True, requiredSamples=paths))
        return {"estimate": option.NPV()}

    return price


report(f"QuantLib {ql.__version__}", asian)
