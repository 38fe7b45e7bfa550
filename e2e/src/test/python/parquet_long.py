"""Backtests as many rows as the argument says, in one row group, and checks the results with pyarrow."""

import subprocess
import sys

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = int(sys.argv[1])
row = np.arange(ROWS)
times = 1_700_000_000 * 10**6 + row // 10 * 10**6
values = np.random.default_rng(1).standard_t(6, ROWS) / 100
table = pa.table(
    {
        "key": pa.DictionaryArray.from_arrays((row % 10).astype("int8"), list("ABCDEFGHIJ")),
        "time": pa.array(times * 1000, pa.timestamp("ns", "Europe/Paris")),
        "value": values,
    }
)
pq.write_table(table, "long.parquet", row_group_size=ROWS)
command = "volstream backtest long.parquet --format parquet --out results --set refit.every=1000"
subprocess.run([*command.split(), "--set", "input.kind=returns"], check=True, stdout=subprocess.DEVNULL)

results = pq.read_table("results/forecasts.parquet", columns=["time", "value", "volatility"])
assert np.array_equal(results["time"].cast("int64"), times)
assert np.array_equal(results["value"], values)
print(results.num_rows, results["volatility"].null_count)
