# Daily returns or closing prices, one for each key and day.
# With highs and lows, daily-bars.yaml forecasts better.
window.size: 2500
window.min: 250
refit.every: 20
# A stock's volatility rises more after a fall than after a gain.
model.variance: gjr
model.distribution: student-t
model.mean: zero
# A split or a bad print moves the model no more than four volatilities would.
model.cap: 4
model.slow-decay: 0.99
detector.pfa: 0.001
risk.levels: 0.01, 0.025
risk.horizons: 10
risk.horizon-levels: 0.01
risk.periods-per-year: auto
