"""Checks that pyarrow reads from each file under parquet/ exactly what its twin under csv/ has.

It prints each file's rows, nulls and types of time.
"""

import csv
import datetime
import pathlib
import sys

import pyarrow.parquet as pq

PARSERS = {
    "string": lambda cell: cell.removeprefix("'"),
    "int64": int,
    "double": lambda cell: float(cell) if cell else None,
    "bool": {"true": True, "false": False}.get,
    "timestamp[us, tz=UTC]": lambda cell: datetime.datetime.fromisoformat(cell),
}

for name in sys.argv[1:]:
    table = pq.read_table(f"parquet/{name}", page_checksum_verification=True)
    with pathlib.Path("csv", name).with_suffix(".csv").open(encoding="utf-8", newline="") as text:
        header, *rows = csv.reader(text)
    assert table.column_names == header, (table.column_names, header)
    for index, column in enumerate(table.columns):
        expected = [PARSERS[str(column.type)](row[index]) for row in rows]
        assert column.to_pylist() == expected, (name, header[index])
    optional = "threshold" if "threshold" in header else "speed"
    print(len(rows), table[optional].null_count, table["time"].type)
