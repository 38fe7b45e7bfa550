"""The engine with its rolling refits: over all the data at once, or piece by piece."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ._frames import Clock, Data, as_frame, clock_of, in_utc, java_input, java_table, python_frame
from ._java import java, java_settings, value_errors, warn


@dataclass(frozen=True, eq=False)
class Results:
    """The engine's records. Each frame starts with the columns key and time."""

    forecasts: pd.DataFrame
    detections: pd.DataFrame = field(repr=False)
    models: pd.DataFrame = field(repr=False)
    contributions: pd.DataFrame = field(repr=False)
    rejects: pd.DataFrame = field(repr=False)
    warnings: list[str]


@dataclass(frozen=True, eq=False)
class Backtest(Results):
    """The records, and a row of scores for each key."""

    scores: pd.DataFrame = field(repr=False)


class Pipeline:
    """Takes samples piece by piece, and gives what one backtest of them all would.

    It serves one thread. The arguments are those of `backtest`.
    """

    _clock: Clock = staticmethod(in_utc)

    def __init__(
        self,
        preset: str | None = None,
        settings: Mapping[str, object] | None = None,
        events: pd.DataFrame | None = None,
        positions: pd.DataFrame | None = None,
    ) -> None:
        with value_errors():
            self._run = java("backtest.frame.FramePipeline").of(java_settings(preset, settings))
        if events is not None:
            self.add_events(events)
        if positions is not None:
            self.add_positions(positions)

    def add_events(self, events: pd.DataFrame) -> None:
        """Adds rows of time, key and event to the calendar."""
        with value_errors():
            self._run.addEvents(java_table(_table(events, "events"), "events"))

    def add_positions(self, positions: pd.DataFrame) -> None:
        """Adds rows of time, basket, key, and one of quantity, amount and weight."""
        with value_errors():
            self._run.addPositions(java_table(_table(positions, "positions"), "positions"))

    def update(
        self,
        data: Data,
        *,
        column: str | None = None,
        key_column: str | None = None,
        time_column: str | None = None,
    ) -> Results:
        """Takes the next samples, which need times, and gives the records that they complete."""
        self._add(data, (column, key_column, time_column), whole=False)
        rows = self._run.takeResults()
        return Results(**self._frames(rows), warnings=warn(rows.warnings()))

    def flush(self) -> Results:
        """Gives the records of all that still waits, such as open bars, at the input's end."""
        self._run.flush()
        rows = self._run.takeResults()
        return Results(**self._frames(rows), warnings=warn(rows.warnings()))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the settings, the events, the positions and all state to a file."""
        draft = Path(f"{os.fspath(path)}.part")
        draft.write_bytes(bytes(self._run.save()))
        draft.replace(path)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Pipeline":
        """A pipeline that goes on exactly as the saved one would have."""
        pipeline = cls.__new__(cls)
        with value_errors():
            pipeline._run = java("backtest.frame.FramePipeline").load(Path(path).read_bytes())
        return pipeline

    def _add(self, data: Data, roles: tuple[str | None, ...], whole: bool) -> None:
        frame = as_frame(data)
        if whole or frame.notna().to_numpy().any():
            with value_errors():
                self._run.add(java_input(frame, *roles), whole)
            self._clock = clock_of(frame, self._run)

    def _frames(self, rows: Any) -> dict[str, pd.DataFrame]:
        return {str(name): python_frame(own, self._clock) for name, own in rows.tables().items()}


def _table(rows: object, name: str) -> pd.DataFrame:
    if not isinstance(rows, pd.DataFrame):
        raise TypeError(f"{name} must be a data frame; the setting {name}.file takes a file")
    return rows


def backtest(
    data: Data,
    preset: str | None = None,
    settings: Mapping[str, object] | None = None,
    events: pd.DataFrame | None = None,
    positions: pd.DataFrame | None = None,
    *,
    column: str | None = None,
    key_column: str | None = None,
    time_column: str | None = None,
) -> Backtest:
    """Forecasts each sample from those before it, as the command `backtest` does.

    Args:
        data: returns or prices: a series, a frame with a column for each key, or a frame with
            columns of keys, times and values.
        preset: ready settings, such as "daily".
        settings: values by their dotted names, or nested. They lie over the preset's.
        events: a calendar, with the columns time, key and event.
        positions: holdings, with the columns time, basket, key, and quantity, amount or weight.
        column: the column of values, where the names leave a doubt; likewise the other two.

    Raises:
        ValueError: if a setting is wrong, or the data cannot be read.
    """
    pipeline = Pipeline(preset, settings, events, positions)
    pipeline._add(data, (column, key_column, time_column), whole=True)
    pipeline._run.flush()
    rows = pipeline._run.takeResults()
    with value_errors():
        rows.requireUsable()
    keys = json.loads(str(rows.scores()))
    scores = pd.json_normalize([own.pop("scores", {}) | own for own in keys.values()])
    scores.index = pd.Index(list(keys), name="key")
    return Backtest(**pipeline._frames(rows), warnings=warn(rows.warnings()), scores=scores)
