# A measurement with a level, such as a load, a latency or a temperature. The values are modelled as
# they are, around a mean that follows them.
input.kind: returns
window.size: 2000
window.min: 100
refit.every: 50
model.variance: garch
model.distribution: student-t
model.mean: ar
model.ar-order: 3
# An outage or a spike is detected, but does not teach the model that it is normal.
model.cap: 4
detector.pfa: 0.001
