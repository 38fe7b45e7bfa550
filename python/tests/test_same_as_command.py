"""The package gives the command line's numbers, bit for bit."""

import json
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import pytest

import volstream


def read(file: Path) -> pd.DataFrame:
    return pd.read_csv(file, float_precision="round_trip")


def assert_same(ours: pd.DataFrame, file: Path) -> None:
    theirs = read(file)
    theirs["time"] = pd.to_datetime(theirs["time"]).dt.tz_localize(None)
    assert len(theirs) > 0
    pd.testing.assert_frame_equal(
        ours, theirs, check_exact=True, check_dtype=False, check_like=True
    )


def test_dow_stocks_wide_and_long_equal_the_backtest(
    shared: Path, command: Callable[..., str], tmp_path: Path, pytestconfig: pytest.Config
) -> None:
    long = read(shared / "dow30-returns.csv.gz")
    if not pytestconfig.getoption("long"):
        long = long[long["key"].isin(["AA", "IBM"])].head(3000)
    long.to_csv(tmp_path / "in.csv", index=False)
    options = ["--preset=daily", "--set=risk.horizons=1..3"]
    command("backtest", tmp_path / "in.csv", *options, "--out", tmp_path)
    wide = long.pivot(index="time", columns="key", values="value")[long["key"].unique()]

    for data in (long, wide.set_axis(pd.to_datetime(wide.index))):
        result = volstream.backtest(data, "daily", {"risk.horizons": range(1, 4)})
        assert_same(result.forecasts, tmp_path / "forecasts.csv")
        assert_same(result.detections, tmp_path / "detections.csv")

    models = [json.loads(line) for line in (tmp_path / "models.jsonl").read_text().splitlines()]
    fitted = [model["parameters"]["omega"] for model in models if model["parameters"]]
    assert result.models["omega"].dropna().tolist() == fitted
    summary = json.loads((tmp_path / "summary.json").read_text())
    for name, score in pd.json_normalize(summary["keys"]["IBM"]["scores"]).iloc[0].items():
        assert result.scores.loc["IBM", name] == score or pd.isna(score)


def test_a_book_with_a_calendar_equals_the_backtest_across_a_save(
    shared: Path, command: Callable[..., str], tmp_path: Path, pytestconfig: pytest.Config
) -> None:
    bars = read(shared / "stocks-daily.csv.gz")
    keys = bars["symbol"].unique()[:3]
    if not pytestconfig.getoption("long"):
        bars = bars[bars["symbol"].isin(keys)].head(2400)
    events = read(shared / "stocks-earnings.csv")
    days = ["2005-10-10", "2005-10-10", "2007-01-05", "2008-06-02"]
    positions = pd.DataFrame(
        {"time": days, "basket": "desk", "key": keys[[0, 1, 2, 0]], "quantity": [90, -40, 70, 0]}
    )
    bars.to_csv(tmp_path / "in.csv", index=False)
    positions.to_csv(tmp_path / "positions.csv", index=False)
    command(
        *("backtest", tmp_path / "in.csv", "--preset=daily-bars", "--out", tmp_path),
        f"--set=events.file={shared / 'stocks-earnings.csv'}",
        f"--set=positions.file={tmp_path / 'positions.csv'}",
    )

    whole = volstream.backtest(bars, "daily-bars", events=events, positions=positions)
    pipeline = volstream.Pipeline("daily-bars", events=events, positions=positions)
    cut = len(bars) // 2 + 1
    parts = [pipeline.update(bars[:cut])]
    pipeline.save(tmp_path / "state")
    pipeline = volstream.Pipeline.load(tmp_path / "state")
    parts += [pipeline.update(bars[cut:]), pipeline.flush()]

    for table in ("forecasts", "detections", "contributions"):
        frames = [getattr(part, table) for part in parts]
        joined = pd.concat([frame for frame in frames if len(frame)], ignore_index=True)
        assert_same(getattr(whole, table), tmp_path / f"{table}.csv")
        assert_same(joined, tmp_path / f"{table}.csv")


def test_fit_equals_the_commands(
    returns: pd.DataFrame, command: Callable[..., str], tmp_path: Path
) -> None:
    returns["AAA"].to_csv(tmp_path / "in.csv")
    printed = json.loads(command("fit", tmp_path / "in.csv", "--preset=daily", "--json"))

    fit = volstream.fit(returns["AAA"], "daily")

    assert fit.parameters.to_dict() == printed["parameters"]
    assert fit.standard_errors["beta1"] == printed["standardErrors"]["beta1"]
    assert fit.risk.to_dict() == printed["risk"]
    assert fit.risk["annualVolatility"] == pytest.approx(fit.next_volatility * 252**0.5)
    assert "valueAtRisk_0.01_10" in fit.summary()
