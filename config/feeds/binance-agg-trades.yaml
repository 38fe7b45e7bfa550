# Binance's stream <symbol>@aggTrade, of spot or futures, raw or combined.
mapping:
  # A combined stream wraps each event in "data".
  samples: data?
  key: s
  time: T
  # Make this "us" if the connection asks for timeUnit=MICROSECOND.
  time-unit: ms
  value: p
  id: a
  filters:
    - subscription if $.result exists
    - other-event if []?.e != aggTrade
    # The spot streams of quotes and of the book's top levels do not name their event.
    - other-event if e missing and u exists
    - other-event if lastUpdateId exists
input:
  kind: prices
  max-delay: 2s
  # This releases the last bar of a key that has gone quiet.
  # idle-flush: 30s
bars:
  interval: 10s
