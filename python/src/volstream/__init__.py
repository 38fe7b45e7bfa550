"""Rolling GARCH forecasts, risk figures and alarms for data frames, by volstream's engine."""

from ._fit import Fit, fit
from ._java import VolstreamWarning
from ._pipeline import Backtest, Pipeline, Results, backtest

__all__ = ["Backtest", "Fit", "Pipeline", "Results", "VolstreamWarning", "backtest", "fit"]
