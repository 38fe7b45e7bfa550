/** @fileoverview The rows of a strip, and the marks among them, as the points of a chart. */

/**
 * A detection or a breach, with the figures of its own sample.
 * @typedef {{
 *   sample: number, time: number, value: number, mean: number, volatility: number,
 *   lowerThreshold: ?number, upperThreshold: ?number, valueAtRisk: ?number, detected: boolean,
 *   breached: boolean,
 * }}
 */
let Mark;

/**
 * `at` is its place on the axis, and `first` and `last` are its samples' times. A merged row has
 * a point for its lows, whose side is 0, and one for its highs.
 * @typedef {{at: number, first: number, last: number, row: number, side: number, mark: ?Mark}}
 */
let Point;

/**
 * @param {?number} low
 * @param {?number} high
 * @return {string} One number, or two that differ.
 */
function formatSpan(low, high) {
  const ends = [low, high].filter((end) => end !== null).map((end) => formatNumber(end, 9));
  return [...new Set(ends)].join(' to ') || NOTHING;
}

/**
 * @param {!Sides|undefined} sides A line of a strip.
 * @param {!Point} point
 * @param {number=} side 0 for the low, and 1 for the high.
 * @return {?number}
 */
function sideAt(sides, point, side = point.side) {
  return sides ? (sides[side] ?? sides[0])[point.row] : null;
}

/**
 * @param {!Events|undefined} events
 * @return {!Array<!Mark>} One for a sample that is both a detection and a breach.
 */
function marksOf(events) {
  const /** !Map<number, !Mark> */ marks = new Map();
  for (const kind of events ? [events.detections, events.breaches] : []) {
    kind.samples.forEach((sample, i) => marks.set(sample, {
      sample,
      time: kind.times[i],
      value: kind.value[i],
      mean: kind.mean[i],
      volatility: kind.volatility[i],
      lowerThreshold: kind.lowerThreshold[i],
      upperThreshold: kind.upperThreshold[i],
      valueAtRisk: kind.valueAtRisk[i],
      detected: kind === events.detections || marks.has(sample),
      breached: kind === events.breaches,
    }));
  }
  return [...marks.values()].sort((a, b) => a.sample - b.sample);
}

/**
 * A merged row stands in the middle of its span, and its marks at their own times. An extreme that
 * is a mark is drawn only there.
 * @param {!Strip} strip
 * @param {!Timeline} timeline The strip's own, or that of another strip over the same times.
 * @param {!Array<!Mark>} marks In the order of their samples.
 * @return {!Array<!Point>} Their places never go back.
 */
function pointsOf(strip, timeline, marks) {
  let samples = 0;
  let next = 0;
  const points = startsOf(strip).flatMap((time, row) => {
    const [first, last] = [time, time + (strip.spans?.[row] ?? 0)].map(onTimeAxis);
    const place = (/** number */ at) =>
      timeline.strip === strip ? at + timeline.shifts[row] : timeline.placeOf(at);
    const /** !Array<!Point> */ own = [];
    samples += strip.counts?.[row] ?? 1;
    for (; next < marks.length && marks[next].sample < samples; next++) {
      const at = onTimeAxis(marks[next].time);
      own.push({at: place(at), first: at, last: at, row, side: 0, mark: marks[next]});
    }
    const isMarked = (/** !Point */ point) => own.some(({mark}) => strip.step === 1 ||
        Math.abs(Number(sideAt(strip.value, point)) / mark.value - 1) < 1e-4);
    const extremes = (strip.step > 1 ? [0, 1] : [0])
        .map((side) => ({at: place((first + last) / 2), first, last, row, side, mark: null}));
    return [...extremes.filter((point) => !isMarked(point)), ...own].sort((a, b) => a.at - b.at);
  });
  let latest = -Infinity;
  points.forEach((point) => point.at = latest = Math.max(latest, point.at));
  return points;
}
