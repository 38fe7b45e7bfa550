"""Writes NAME.parquet in many ways, each with NAME.csv of the same table, into the current folder."""

import datetime
import decimal
import uuid
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 1200
random = np.random.default_rng(1)
returns = random.standard_t(5, ROWS) / 100
prices = (100 * np.exp(np.cumsum(returns))).round(2)
days = pd.bdate_range("1968-01-01", periods=ROWS)


def pandas(name, frame, **options):
    frame.to_parquet(name + ".parquet", **options)
    frame.to_csv(name + ".csv")


def arrow(name, columns, text=None, **options):
    pq.write_table(pa.table(columns), name + ".parquet", **options)
    pd.DataFrame(text or pa.table(columns).to_pydict()).to_csv(name + ".csv", index=False)


# Nanoseconds in a zone, through the hour that its clocks repeat.
ticks = pd.DataFrame(
    {
        "symbol": pd.Categorical(np.resize(["IBM", "=Nestlé, 株"], ROWS)),
        "price": np.where(random.random(ROWS) < 0.03, np.nan, prices),
        "size": pd.array(np.resize([1, None, 3], ROWS), dtype="Int32"),
    },
    index=pd.date_range("2024-11-03", periods=ROWS, freq="10000000777ns", tz="America/New_York"),
)
for codec in ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]:
    small = dict(row_group_size=500, data_page_size=600, write_batch_size=50)
    pandas(codec, ticks, compression=codec, **small)
    pandas(codec + "-v2", ticks, compression=codec, data_page_version="2.0", **small)
pandas("fastparquet-lz4", ticks, engine="fastparquet", compression="lz4")
pandas("checksums", ticks, compression="none", write_page_checksum=True)
pandas("int96", ticks, use_deprecated_int96_timestamps=True)
pandas(
    "delta",
    ticks.rename_axis("time").astype({"symbol": str}),
    use_dictionary=False,
    column_encoding={
        "time": "DELTA_BINARY_PACKED",
        "symbol": "DELTA_BYTE_ARRAY",
        "price": "BYTE_STREAM_SPLIT",
    },
)
pandas("naive", pd.DataFrame({"Close": prices}, index=days))
pandas("float32", pd.DataFrame({"Close": prices.astype("float32")}, index=days))
pandas("filtered", pd.DataFrame({"date": days, "x": returns}).query("x > 0"))
pandas("newest-first", pd.DataFrame({"Close": prices}, index=days).iloc[::-1])
pandas("index-first", pd.DataFrame({"expiry": days[-1], "x": returns}, index=days.rename("on")))
pandas("wide", pd.DataFrame({"A": returns, "B": np.nan, "C": -returns}, index=days))
pandas("untimed", pd.DataFrame({"I": returns, "Q": returns[::-1]}))
pandas("months", pd.DataFrame({"ret": returns}, pd.period_range("1926-07", periods=ROWS, freq="M")))
pandas("days", pd.DataFrame({"ret": returns}, days.to_period("D").rename("date")))
panel = pd.MultiIndex.from_product([days[::2], ["IBM", "KO"]])
pandas("two-level-index", pd.DataFrame({"ret": returns}, panel))
fields = pd.MultiIndex.from_product([["Close", "Volume"], ["IBM", "KO"]], names=["Price", "Ticker"])
yahoo = pd.DataFrame(np.c_[prices, 2 * prices, prices // 1, prices // 2], days.rename("Date"), fields)
pandas("yfinance", yahoo)
pandas("yfinance-by-ticker", yahoo.swaplevel(axis=1))

numbered = pd.DataFrame({"10001": returns, "10002": -returns}, index=days.rename("date"))
numbered.to_parquet("numbers-as-names.parquet")
long = numbered.rename_axis(columns="key").stack().rename("value")
long.to_csv("numbers-as-names.csv")

elapsed = pd.to_timedelta(np.arange(ROWS) * 1250, unit="us")
pd.DataFrame({"time": elapsed, "value": returns}).to_parquet("durations.parquet")
pd.DataFrame({"time": np.arange(ROWS) * 1250 / 1e6, "value": returns}).to_csv("durations.csv")

cents = [decimal.Decimal(f"{price:.2f}") for price in prices]
arrow("decimal-bytes", {"date": days.date, "price": pa.array(cents, pa.decimal128(30, 2))})
arrow("decimal-int", {"date": days.date, "price": cents}, store_decimal_as_integer=True)
arrow("clock", {"date": days.date, "time": [datetime.time(9, 30, 0, 250)] * ROWS, "ret": returns})
arrow("seconds", {"time": pa.array(days, pa.timestamp("s", "UTC")), "value": returns})
arrow("epoch", {"ts": 1_700_000_000_000 + np.arange(ROWS), "value": returns})
arrow("unsigned", {"key": pa.array([2**64 - 1] * ROWS, pa.uint64()), "value": pa.array([2**32 - 7] * ROWS, pa.uint32())})
compact = days.strftime("%Y%m%d").astype(int)
arrow(
    "doubles-for-whole-numbers",
    {"date": compact.astype(float), "permno": [10001.0] * ROWS, "ret": returns},
    {"date": compact, "permno": 10001, "ret": returns},
)
arrow(
    "nested",
    {
        "time": days,
        "tags": [[1, 2], [], None] * (ROWS // 3),
        "hash": pa.array([b"abcd"] * ROWS, pa.binary(4)),
        "nothing": pa.nulls(ROWS),
        "flag": returns > 0,
        "bar": [{"close": price, "volume": 7} for price in prices],
    },
    {"time": days, "close": prices},
)

plain = ticks.rename_axis("time").reset_index()
pl.from_pandas(plain).write_parquet("polars.parquet")
plain.to_csv("polars.csv", index=False)
for name, options in [("duckdb", ""), ("duckdb-v2", ", PARQUET_VERSION V2, COMPRESSION zstd")]:
    duckdb.sql(f"COPY plain TO '{name}.parquet' (FORMAT parquet{options})")
    plain.to_csv(name + ".csv", index=False)
ids = pd.DataFrame({"key": str(uuid.UUID(int=2**127 + 5)), "time": days, "value": returns})
duckdb.sql("COPY (SELECT key::UUID AS key, time, value FROM ids) TO 'uuid.parquet'")
ids.to_csv("uuid.csv", index=False)

# A struct's field is named by its whole path.
sides = [{"price": price} for price in prices]
arrow("struct", {"time": days, "bid": sides[::-1], "trade": sides}, {"time": days, "price": prices})

# Folders of partitions, with a file's name that says nothing about its place.
quotes = pd.DataFrame({"time": days, "x": returns, "month": days.month, "year": days.year, "batch": 7})
for half in (quotes[600:], quotes[:600]):
    half.query("year < 1970 or month < 3").to_parquet("by-month.parquet", partition_cols=["batch", "year", "month"], index=False)
quotes.query("year < 1970 or month < 3")[["time", "x"]].to_csv("by-month.csv", index=False)
Path("by-month.parquet/_SUCCESS").touch()
keyed = pd.DataFrame({"time": days, "symbol": np.repeat(["EUR/USD", "A+B é"], ROWS // 2), "close": prices})
duckdb.sql("COPY keyed TO 'by-key.parquet' (FORMAT parquet, PARTITION_BY symbol)")
keyed.to_csv("by-key.csv", index=False)
Path("by-file.parquet").mkdir()
for name, order in [("A2", ["time", "close"]), ("A10", ["close", "time"])]:
    keyed[order][:400].to_parquet(f"by-file.parquet/{name}.parquet")
pd.concat([keyed[:400].assign(symbol=name) for name in ["A2", "A10"]]).to_csv("by-file.csv", index=False)

# These have no CSV, because they are refused.
pd.DataFrame({"time": days, "value": returns}).iloc[:0].to_parquet("empty.pq")
pd.DataFrame({"time": days.where(days != days[700]), "value": returns}).to_parquet("no-time.pq")
pd.DataFrame({"time": days, "bid": prices, "ask": prices + 1}).to_parquet("ambiguous.pq")
