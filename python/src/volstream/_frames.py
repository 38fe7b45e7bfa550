"""Copies data frames to the engine and back. The engine's reader finds the columns' roles."""

from collections.abc import Callable
from typing import Any, TypeAlias

import jpype
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from ._java import java

Data: TypeAlias = "pd.DataFrame | pd.Series[Any] | NDArray[Any]"
Clock: TypeAlias = Callable[[NDArray[np.int64]], Any]

_MICROS_PER_ROW = 1_000_000


def as_frame(data: Data) -> pd.DataFrame:
    """A frame as it is, and a series or an array as a frame."""
    if isinstance(data, pd.DataFrame):
        return data
    series = data if isinstance(data, pd.Series) else pd.Series(data)
    if types.is_complex_dtype(series):
        values = series.to_numpy()
        return pd.DataFrame({"real": np.real(values), "imag": np.imag(values)}, series.index)
    return series.to_frame("series" if series.name is None else series.name)


def java_input(
    frame: pd.DataFrame, column: str | None, key_column: str | None, time_column: str | None
) -> Any:
    """The samples of a frame. A lone column names the key, unless a level of the index does."""
    levels = frame.index.levels if isinstance(frame.index, pd.MultiIndex) else []
    texts = [number for number, level in enumerate(levels) if types.is_string_dtype(level)]
    if key_column is None and len(texts) == 1 and any(map(types.is_datetime64_any_dtype, levels)):
        key_column = "key"
        frame = frame.set_axis(frame.index.set_names(key_column, level=texts[0]))
    if frame.empty:
        raise ValueError("the data frame is empty")
    key = str(frame.columns[0]) if frame.shape[1] == 1 and frame.columns.nlevels == 1 else None
    table = java_table(frame, "the data frame")
    return java("backtest.frame.FrameInput")(table, key, key_column, time_column, column)


def java_table(frame: pd.DataFrame, name: str) -> Any:
    table = java("file.format.MemoryTable")(name, len(frame))
    for title, values in _columns(frame):
        # Under a header of two levels, the second holds the ticker or the field.
        parts = [str(part) for part in (title if isinstance(title, tuple) else (title,))]
        label = (parts[1] or parts[0]) if len(parts) > 1 else ""
        _add(table, java("file.cell.Heading")(parts[0], parts[0], label), values)
    return table


def _columns(frame: pd.DataFrame) -> list[tuple[object, "pd.Index[Any]"]]:
    """The index's levels, unless they only number the rows, and then the columns."""
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    index = [
        ("" if level.name is None else level.name, level)
        for level in levels
        if level.name is not None or not types.is_integer_dtype(level)
    ]
    return [*index, *((title, pd.Index(values)) for title, values in frame.items())]


def _add(table: Any, heading: Any, values: "pd.Index[Any]") -> None:
    if isinstance(values, pd.PeriodIndex):
        values = values.to_timestamp()
    if isinstance(values, pd.DatetimeIndex):
        utc = values if values.tz is None else values.tz_convert(None)
        micros = utc.to_numpy().astype("datetime64[us]").view(np.int64)
        table.addTimes(heading, jpype.JLong[:](micros), values.tz is not None)
    elif types.is_integer_dtype(values) and not values.hasnans:
        table.addWholeNumbers(heading, jpype.JLong[:](values.to_numpy(np.int64)))
    elif types.is_any_real_numeric_dtype(values):
        table.addNumbers(heading, jpype.JDouble[:](values.to_numpy(np.float64, na_value=np.nan)))
    else:
        codes, texts = values.factorize()
        table.addTexts(heading, jpype.JLong[:](codes), [str(text) for text in texts])


def clock_of(frame: pd.DataFrame, pipeline: Any) -> Clock:
    """What turns the engine's times back into those of a frame that it has just read."""
    if pipeline.times().counts():
        labels = frame.index[pipeline.rowsAbove() :]
        return lambda micros: labels[micros // _MICROS_PER_ROW]
    if pipeline.times().name() == "SECONDS":
        return lambda micros: micros.view("timedelta64[us]")
    if pipeline.hasLocalTimes():
        local = str(pipeline.localZone())
        return lambda micros: in_utc(micros).tz_convert(local).tz_localize(None)
    zones = (values.tz for _, values in _columns(frame) if isinstance(values, pd.DatetimeIndex))
    zone = next((zone for zone in zones if zone is not None), "UTC")
    return lambda micros: in_utc(micros).tz_convert(zone)


def in_utc(micros: NDArray[np.int64]) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(micros.view("datetime64[us]"), tz="UTC")


def python_frame(columns: Any, clock: Clock) -> pd.DataFrame:
    arrays = {str(name): _array(column) for name, column in columns.items()}
    return pd.DataFrame(arrays | {"time": clock(arrays["time"])})


def _array(column: Any) -> NDArray[Any]:
    if isinstance(column, jpype.JArray):
        return np.array(memoryview(column))
    texts = np.array([str(text) for text in column.texts()], dtype=object)
    return texts.take(_array(column.codes()))
