# Binance's spot stream <symbol>@bookTicker, raw or combined. The value is the mid price.
mapping:
  # A combined stream wraps each event in "data".
  samples: data?
  key: s
  # These events have no time. Those of the futures streams do: "time: T" and "time-unit: ms".
  time: kafka:timestamp
  bid: b
  ask: a
  id: u
  filters:
    - subscription if $.result exists
    - other-event if []?.e != bookTicker
    # The spot stream of the book's top levels does not name its event.
    - other-event if lastUpdateId exists
input:
  kind: prices
  max-delay: 2s
  # This releases the last bar of a key that has gone quiet.
  # idle-flush: 30s
bars:
  interval: 10s
