# Steady radar targets, as lines in each range cell's Doppler spectrum. The job reads Pulse records.
# backtest, replay and produce take a capture file; give its rate with --set file.sample-rate=1000.
input.record: pulse
input.kind: iq
dwell.pulses: 1024
dwell.pfa: 0.001
# With these three off, no GARCH model is fitted. Name a topic to run the per-sample detector too,
# which then has the settings below.
topics.forecasts: none
topics.detections: none
topics.models: none
window.size: 1024
window.min: 512
refit.every: 256
model.mean: ar
model.ar-order: 4
