"""Times a rolling GARCH of 5,000 returns, with a refit after each, against a loop of arch's fits.

usage: benchmark.py CSV_OF_RETURNS COLUMN

Both sides start each fit from the one before, and go from a data frame to a data frame. The times
are processor seconds of the whole process, so they include Java's compiler and collector.
"""

import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd
from arch import arch_model

import volstream

RETURNS = 5000
WINDOW = 1000
SETTINGS = {
    "model": {"distribution": "gaussian", "cap": None},
    "window": {"size": WINDOW, "min": WINDOW},
    "refit.every": 1,
}


def by_volstream(returns: pd.DataFrame) -> pd.DataFrame:
    forecasts = volstream.backtest(returns, settings=SETTINGS).forecasts
    return forecasts.set_index("time")[["nextVolatility"]].iloc[WINDOW - 1 :]


def by_arch(returns: pd.DataFrame) -> pd.DataFrame:
    start, volatilities = None, []
    for end in range(WINDOW, len(returns) + 1):
        window = returns.iloc[end - WINDOW : end, 0].to_numpy()
        model = arch_model(window, mean="Zero", rescale=False)
        backcast = np.mean(window**2)
        fit = model.fit(disp="off", starting_values=start, backcast=backcast, show_warning=False)
        start = fit.params.to_numpy()
        # Written out, since arch's own forecast() would add to its time.
        variance = start @ [1, window[-1] ** 2, fit.conditional_volatility[-1] ** 2]
        volatilities.append(np.sqrt(variance))
    return pd.DataFrame({"nextVolatility": volatilities}, returns.index[WINDOW - 1 :])


def timed(
    side: Callable[[pd.DataFrame], pd.DataFrame], returns: pd.DataFrame
) -> tuple[float, pd.DataFrame]:
    began = time.process_time()
    forecasts = side(returns)
    return time.process_time() - began, forecasts


def main(file: str, column: str) -> None:
    warnings.simplefilter("ignore")
    returns = 100 * pd.read_csv(file, index_col=0, parse_dates=True)[[column]].head(RETURNS)
    print(f"volstream's first call, with Java's start: {timed(by_volstream, returns)[0]:.1f} s")
    for _ in range(20):
        by_volstream(returns)
    by_arch(returns.head(WINDOW + 50))
    for _ in range(2):
        runs = [timed(by_volstream, returns) for _ in range(10)]
        ours = np.mean([seconds for seconds, _ in runs])
        theirs, forecasts = timed(by_arch, returns)
        apart = np.median(np.abs(runs[0][1].to_numpy() / forecasts.to_numpy() - 1))
        print(
            f"volstream {ours:.3f} s, arch {theirs:.1f} s: {theirs / ours:.0f} times as fast; "
            f"the median forecast differs by {apart:.1e}"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
