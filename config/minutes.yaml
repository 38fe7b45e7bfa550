# One-minute prices or bars of a market with a daily session. The profile takes some weeks to learn.
input.kind: prices
profile.interval: 5m
# Set the exchange's zone, so that the profile follows its daylight saving time.
profile.zone: America/New_York
# If the feed has trades from outside the session, keep them out:
# session.hours: 09:30-16:00
# Fifty sessions, as many as the profile remembers.
window.size: 20000
window.min: 500
refit.every: 390
model.variance: gjr
model.distribution: student-t
model.mean: zero
# Minutes have heavier tails than days, and a cap of four would cut true moves.
model.cap: 8
# The slow average remembers about one session.
model.slow-decay: 0.9974
detector.pfa: 0.001
risk.levels: 0.01, 0.025
# 390 minutes are one session in New York. Unlike them, 1d includes the night.
risk.horizons: 60, 390, 1h, 1d
