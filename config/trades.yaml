# Trade prices. Most tick returns are exactly zero, so the model sees bars.
input.kind: prices
input.max-delay: 2s
# On a live feed, this releases the last bar of a key that has gone quiet.
# input.idle-flush: 30s
bars.interval: 10s
# After hours, or in a thin market, minutes pass between trades, and the price moves further.
bars.after-empty: scale
# These follow the exchange's daylight saving time, and keep out the trades after hours.
# profile.zone: America/New_York
# session.hours: 09:30-16:00
window.size: 1000
window.min: 250
refit.every: 20
model.variance: garch
model.distribution: student-t
model.mean: zero
# A bad print moves the model no more than eight volatilities would. Short bars have heavier
# tails than days, and a cap of four would cut true moves.
model.cap: 8
model.slow-decay: 0.99
model.measure: ticks
detector.pfa: 0.001
