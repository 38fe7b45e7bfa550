# I/Q samples of radar clutter, with one key for each range cell.
# These settings find onsets. config/radar-targets.yaml finds steady targets.
input.kind: iq
window.size: 1024
window.min: 512
refit.every: 256
model.variance: garch
model.distribution: student-t
# Clutter is correlated from pulse to pulse. The mean's constant centres a converter's raw counts.
model.mean: ar
model.ar-order: 4
detector.pfa: 0.001
