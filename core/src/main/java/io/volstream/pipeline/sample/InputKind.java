package io.volstream.pipeline.sample;

/** What a sample's value is. */
public enum InputKind {
  RETURNS,
  PRICES,
  IQ
}
