"""A scenario's market in QuantLib's terms. A year has 360 days, so that months are equal."""

import QuantLib as ql

import shifted_lognormal

TODAY, BASIS = ql.Date(2, 1, 2025), ql.Actual360()
ql.Settings.instance().evaluationDate = TODAY


def date_at(time):
    return TODAY + round(360 * time)


def fixings_of(payoff):
    return [date_at(payoff["maturity"] * (date + 1) / payoff["dates"]) for date in range(payoff["dates"])]


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, BASIS))


def spot_of(asset):
    return ql.QuoteHandle(ql.SimpleQuote(asset["spot"]))


def lognormal(model, asset):
    volatility = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), asset["volatility"], BASIS))
    return ql.BlackScholesMertonProcess(spot_of(asset), flat(asset.get("dividend", 0)), flat(model["rate"]), volatility)


def heston(model, asset):
    """Its default scheme is QE with the martingale correction."""
    parameters = (asset[key] for key in ("v0", "kappa", "theta", "xi", "rho"))
    return ql.HestonProcess(flat(model["rate"]), flat(0), spot_of(asset), *parameters)


def local_volatility(model, asset, closed_form):
    """Dupire's formula at every step is a hundred times as slow as a table. QuantLib 1.29 gives Python a table only as the
    leverage of a stochastic local volatility model, which is the local volatility if the variance stays at 1."""
    spot, rate, dividend = spot_of(asset), flat(model["rate"]), flat(0)
    times, strikes = asset["surface"]["times"], asset["surface"]["strikes"]
    quotes = [[shifted_lognormal.implied_volatility(closed_form, time, strike) for time in times] for strike in strikes]
    surface = ql.BlackVarianceSurface(TODAY, ql.NullCalendar(), [date_at(time) for time in times], strikes, quotes, BASIS)
    surface.setInterpolation("bicubic")
    surface.enableExtrapolation()
    implied = ql.BlackVolTermStructureHandle(surface)
    dupire = ql.NoExceptLocalVolSurface(implied, rate, dividend, spot, closed_form[0])
    constant = ql.HestonModel(ql.HestonProcess(rate, dividend, spot, 1, 1, 1, 1e-4, 0))
    motions, times_a_year, prices, paths = ql.MTBrownianGeneratorFactory(1), 32, 200, 2000
    table = ql.HestonSLVMCModel(dupire, constant, motions, date_at(times[-1]), times_a_year, prices, paths).leverageFunction()
    return ql.GeneralizedBlackScholesProcess(spot, dividend, rate, implied, ql.LocalVolTermStructureHandle(table))


def correlated(model, processes):
    places = range(len(processes))
    correlations = [[1 if row == column else model["correlation"] for column in places] for row in places]
    return ql.StochasticProcessArray(processes, correlations)
