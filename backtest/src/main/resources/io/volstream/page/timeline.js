/** @fileoverview The time axis. Closed hours take no room on it, and nor does a wrong clock. */

/** A pause of more than so many usual steps is drawn as one. */
const LONGEST_PAUSE = 8;

/**
 * @param {number} ms A record's time.
 * @return {number} The same in the unit of the time axis.
 */
function onTimeAxis(ms) {
  return timeScale === 'dates' ? ms : ms / 1000 + (timeScale === 'seconds' ? 0 : 1);
}

/**
 * @param {!Strip} strip
 * @return {!Array<number>} The time of each row's first sample.
 */
function startsOf(strip) {
  let time = 0;
  return strip.pauses.map((pause) => time += pause);
}

/**
 * @param {!Strip} strip
 * @param {number} share
 * @return {number|undefined} That quantile of the milliseconds from one sample to a later one.
 */
function stepOf(strip, share) {
  const steps = (strip.spans?.map((span, row) => span / (strip.counts[row] - 1)) ??
      strip.pauses.slice(1)).filter((step) => step > 0);
  return new Float64Array(steps).sort()[Math.floor(share * (steps.length - 1))];
}

/**
 * A stretch without a long pause: its first time, and its first and last place on the axis.
 * @typedef {{time: number, place: number, end: number}}
 */
let Stretch;

/** Where the times of a strip stand on its axis. Up to the first long pause, a place is a time. */
class Timeline {
  /** @param {!Strip} strip */
  constructor(strip) {
    /** @const {!Strip} */
    this.strip = strip;
    const usual = stepOf(strip, 0.75) ?? 1;
    const starts = startsOf(strip);
    const origin = onTimeAxis(starts[0] ?? 0);
    /** @private @const {!Array<!Stretch>} */
    this.stretches_ = [{time: origin, place: origin, end: Infinity}];
    let shift = 0;
    /** @const {!Array<number>} For each row, its place less its time. */
    this.shifts = starts.map((start, row) => {
      const pause = row === 0 ? 0 : strip.pauses[row] - (strip.spans?.[row - 1] ?? 0);
      if (timeScale === 'dates' && (pause < 0 || pause > LONGEST_PAUSE * usual)) {
        shift += usual - pause;
        this.stretches_[this.stretches_.length - 1].end = start + shift;
        this.stretches_.push({time: start, place: start + shift, end: Infinity});
      }
      return shift;
    });
    /** @private @const {!Array<!Stretch>} */
    this.byTime_ = [...this.stretches_].sort((a, b) => a.time - b.time);
  }

  /**
   * @param {number} at A time.
   * @return {number} One within a long pause stands at the pause's end.
   */
  placeOf(at) {
    const {time, place, end} = lastReached(this.byTime_, (stretch) => stretch.time <= at);
    return Math.min(end, at + (place - time));
  }

  /**
   * @param {number} at A place.
   * @return {number}
   */
  timeAt(at) {
    const {time, place} = lastReached(this.stretches_, (stretch) => stretch.place <= at);
    return at + (time - place);
  }
}

/** The names of the months, for ticks. */
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/**
 * A unit of the ticks: the number of the one that a local time is in, and the pixels of a label.
 * The label has two lines, of which the second is shown where it changes.
 * @typedef {{of: function(number): number, space: number, lines: function(!Date): !Array<string>}}
 */
let TickUnit;

/** @return {!Array<!TickUnit>} The finest first. */
function tickUnits() {
  const fixed = (/** number */ size) => (/** number */ ms) => Math.floor(ms / size);
  const months = (/** number */ size) => (/** number */ ms) =>
    Math.floor((12 * new Date(ms).getUTCFullYear() + new Date(ms).getUTCMonth()) / size);
  const year = (/** !Date */ date) => String(date.getUTCFullYear());
  const month = (/** !Date */ date) => MONTH_NAMES[date.getUTCMonth()];
  const ofDay = (/** number */ length) => (/** !Date */ date) =>
    [date.toISOString().slice(11, 11 + length), date.toISOString().slice(0, 10)];
  const units = (/** !Array<function(number): number> */ all, /** number */ space,
      /** function(!Date): !Array<string> */ lines) => all.map((of) => ({of, space, lines}));
  return [
    ...units([1, 2, 5, 10, 20, 50, 100, 200, 500].map(fixed), 84, ofDay(12)),
    ...units([1, 2, 5, 10, 15, 30].map((n) => fixed(n * 1000)), 66, ofDay(8)),
    ...units([1, 2, 5, 10, 15, 30, 60, 120, 180, 360].map((n) => fixed(n * 60000)), 66, ofDay(5)),
    ...units([1, 2, 7, 14].map((n) => fixed(n * DAY)), 52,
        (date) => [`${date.getUTCDate()} ${month(date)}`, year(date)]),
    ...units([1, 2, 3, 6].map(months), 42, (date) => [month(date), year(date)]),
    ...units([1, 2, 5, 10, 20, 50, 100, 1000].map((n) => months(12 * n)), 42,
        (date) => [year(date), '']),
  ];
}

/**
 * A tick stands where the clock enters another unit, of the finest kind that has room.
 * @param {!Timeline} timeline
 * @param {number} min
 * @param {number} max
 * @param {number} width In pixels.
 * @return {!Map<number, string>} The labels, by their places.
 */
function dateTicks(timeline, min, max, width) {
  const timeAt = (/** number */ place) => localTime(timeline.timeAt(place));
  const stride = 4 * (max - min) / width;
  const probes = [...Array(Math.floor(width / 4) + 1).keys()].map((i) => min + i * stride);
  const changes = (/** !TickUnit */ {of}) =>
    probes.filter((place, i) => i > 0 && of(timeAt(place)) !== of(timeAt(probes[i - 1])));
  const units = tickUnits();
  const unit = units.find((each) => changes(each).length * each.space <= width) ?? units[0];
  const /** !Map<number, string> */ ticks = new Map();
  let [last, below] = [-Infinity, ''];
  for (let place of changes(unit)) {
    for (let back = stride / 2; back > 1e-3; back /= 2) {
      place -= unit.of(timeAt(place - back)) === unit.of(timeAt(place)) ? back : 0;
    }
    const [first, second] = unit.lines(new Date(timeAt(place)));
    const hasRoom = (place - last) / (max - min) * width >= 0.8 * unit.space;
    // The open of a day goes before the close of the one before.
    if (!hasRoom && second !== below) {
      ticks.delete(last);
    }
    if (hasRoom || second !== below) {
      ticks.set(place, second === below ? first : `${first}\n${second}`);
      [last, below] = [place, second];
    }
  }
  return ticks;
}
