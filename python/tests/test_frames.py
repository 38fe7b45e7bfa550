"""Data frames as users have them, and what goes wrong."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import volstream


def volatilities(data: pd.DataFrame | pd.Series | np.ndarray) -> list[float]:
    return volstream.backtest(data).forecasts["nextVolatility"].dropna().tolist()


@pytest.mark.parametrize("zone", [None, "UTC", "America/New_York"])
def test_times_come_back_in_the_zone_of_the_input(returns: pd.DataFrame, zone: str | None) -> None:
    series = returns["AAA"].tz_localize(zone)
    forecasts = volstream.backtest(series, settings={"file.zone": "Asia/Tokyo"}).forecasts
    assert str(forecasts["time"].dt.tz) == str(zone)
    assert forecasts["time"].tolist() == series.index.tolist()
    assert set(forecasts["key"]) == {"AAA"}


def test_every_shape_of_one_series_gives_the_same(returns: pd.DataFrame) -> None:
    series = returns["AAA"]
    expected = volatilities(series)
    assert len(expected) > 500
    for data in (
        series.to_numpy(),
        series[::-1],
        series.rename("Adj Close"),
        series.astype("Float64"),
        series.to_period("D"),
        series.set_axis(series.index.date),
        series.rename(None).reset_index(),
        returns[["AAA"]].stack(),
    ):
        assert volatilities(data) == expected


def test_a_header_of_fields_and_tickers_is_read(returns: pd.DataFrame) -> None:
    prices = 100 * np.exp(returns.cumsum())
    both = pd.concat({"Close": prices, "Volume": (prices * 1000).round()}, axis=1)
    forecasts = volstream.backtest(both).forecasts
    assert forecasts.query("key == 'BBB'")["value"].to_numpy() == pytest.approx(returns["BBB"][1:])


def test_returns_may_keep_the_name_of_their_prices(returns: pd.DataFrame) -> None:
    changes = np.exp(returns["AAA"].cumsum()).rename("Close").pct_change()
    assert volstream.fit(changes).details == volstream.fit(changes.rename("return")).details


def test_without_times_the_rows_keep_their_labels(returns: pd.DataFrame) -> None:
    series = pd.Series(returns["AAA"].to_numpy(), index=range(100, 700)).mask(lambda r: r > 0.02)
    series.iloc[0] = np.nan
    assert volstream.backtest(series).forecasts["time"].tolist() == series.dropna().index.tolist()


def test_complex_numbers_are_iq_samples(returns: pd.DataFrame) -> None:
    forecasts = volstream.backtest(returns.to_numpy() @ [1, 1j]).forecasts
    assert forecasts["imag"].tolist() == returns["BBB"].tolist()


def test_row_by_row_equals_all_at_once(returns: pd.DataFrame) -> None:
    pipeline = volstream.Pipeline()
    parts = [pipeline.update(returns[:590]), pipeline.update(returns[:0])]
    parts += [pipeline.update(returns[row : row + 1]) for row in range(590, 595)]
    parts += [pipeline.update(returns[row : row + 1].stack()) for row in range(595, 600)]
    joined = pd.concat([part.forecasts for part in parts if len(part.forecasts)], ignore_index=True)
    pd.testing.assert_frame_equal(joined, volstream.backtest(returns).forecasts, check_exact=True)


def test_a_frame_whose_keys_are_in_doubt_joins_no_series(returns: pd.DataFrame) -> None:
    long = returns.stack().rename_axis(["time", "thing"]).reset_index(name="value")
    pipeline = volstream.Pipeline()
    assert set(pipeline.update(long[:-2]).forecasts["key"]) == {"AAA", "BBB"}
    with pytest.raises(ValueError, match="key_column"):
        pipeline.update(long[-2:])
    assert len(pipeline.update(long[-2:], key_column="thing").forecasts) == 2


def test_a_term_structure_is_in_order(returns: pd.DataFrame) -> None:
    forecasts = volstream.backtest(returns, settings={"risk": {"horizons": "1..30"}}).forecasts
    last = forecasts.filter(like="volatility_").iloc[-1]
    assert last.index.tolist() == [f"volatility_{steps}" for steps in range(1, 31)]
    assert last.is_monotonic_increasing


def test_an_unusable_sample_is_rejected_with_a_warning(returns: pd.DataFrame) -> None:
    returns.iloc[300, 0] = np.inf
    with pytest.warns(volstream.VolstreamWarning, match="see rejects for 1 sample"):
        rejects = volstream.backtest(returns).rejects
    assert rejects[["key", "time", "reason"]].to_numpy().tolist() == [
        ["AAA", returns.index[300], "not-finite"]
    ]


def test_refusals_name_their_cause(returns: pd.DataFrame, tmp_path: Path) -> None:
    with pytest.raises(ValueError, match=r"'window\.sise'; the nearest is window\.size"):
        volstream.backtest(returns, settings={"window.sise": 5})
    with pytest.raises(ValueError, match="preset is 'dayly'"):
        volstream.Pipeline("dayly")
    with pytest.raises(ValueError, match="is empty"):
        volstream.backtest(returns[:0])
    with pytest.raises(ValueError, match="one series"):
        volstream.fit(returns)
    with pytest.raises(ValueError, match="needs the samples' times"):
        volstream.Pipeline().update(returns["AAA"].to_numpy())
    with pytest.raises(ValueError, match="percent"):
        volstream.backtest(100 * returns, settings={"baskets.b.weights": {"AAA": 1, "BBB": -1}})
    (tmp_path / "state").write_text("time,value")
    with pytest.raises(ValueError, match="no saved pipeline"):
        volstream.Pipeline.load(tmp_path / "state")


@pytest.mark.parametrize("found", ["raise jpype.JVMNotFoundException()", "return 'lib/libjvm.so'"])
def test_a_missing_or_old_java_says_what_to_install(found: str, tmp_path: Path) -> None:
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"')
    program = f"""
import jpype, volstream
def find(): {found}
jpype.getDefaultJVMPath = find
volstream.Pipeline()
"""
    run = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
    assert b"RuntimeError: volstream needs Java 17 or later. Install it" in run.stderr
