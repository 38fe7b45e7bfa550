"""One model for a whole series."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ._frames import Data, as_frame, java_input
from ._java import java, java_settings, value_errors, warn


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """Estimates in the data's unit. A parameter on a bound has NaN as its standard error."""

    parameters: "pd.Series[float]"
    standard_errors: "pd.Series[float]"
    log_likelihood: float
    next_volatility: float
    risk: "pd.Series[float]"
    """The figures that the risk.* settings ask for."""
    details: dict[str, Any]
    """All that the command `fit --json` prints."""
    warnings: list[str]
    _table: str

    def summary(self) -> str:
        """The table that the command `fit` prints."""
        return self._table

    def __repr__(self) -> str:
        return self._table


def fit(
    data: Data,
    preset: str | None = None,
    settings: Mapping[str, object] | None = None,
    *,
    covariance: str = "robust",
    column: str | None = None,
    time_column: str | None = None,
) -> Fit:
    """Fits one series by maximum likelihood. The arguments are those of `backtest`.

    `covariance` is the kind of standard errors: "robust", "hessian" or "outer-product".
    """
    with value_errors():
        samples = java_input(as_frame(data), column, None, time_column)
        values = java_settings(preset, settings)
        report = java("backtest.frame.FrameFit").of(samples, values, covariance)
    details = json.loads(str(report.json()))
    return Fit(
        pd.Series(details["parameters"], dtype=float),
        pd.Series(details["standardErrors"], dtype=float),
        details["logLikelihood"],
        details["nextVolatility"],
        pd.Series(details["risk"], dtype=float),
        details,
        warn(report.warnings()),
        str(report.table()),
    )
