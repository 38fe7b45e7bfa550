package io.volstream.backtest;

/** The format of the forecasts, detections and dwells. Its name is the files' ending. */
public enum TableFormat {
  CSV,
  PARQUET
}
