/** @fileoverview Times as text, on the clock of the key's market. */

/** The milliseconds of a day. */
const DAY = 864e5;

/** What the times stand for: dates, seconds from the start, or pulses or samples by number. */
let timeScale = 'dates';

/** @type {!Clock} */
let clock = {name: 'UTC', changes: [[0, 0]]};

/** Whether each time of the key is a midnight, and so a date. */
let onlyDates = false;

/**
 * @param {!Array<T>} sorted
 * @param {function(T): boolean} isReached True of some first items.
 * @return {T} The last of those or, without any, the first item.
 * @template T
 */
function lastReached(sorted, isReached) {
  let [low, high] = [0, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = isReached(sorted[middle]) ? [middle, high] : [low, middle];
  }
  return sorted[low];
}

/**
 * @param {number} ms Since 1970.
 * @return {number} The time that reads in UTC as this one does on the clock.
 */
function localTime(ms) {
  return ms + lastReached(clock.changes, ([from]) => from <= ms)[1];
}

/**
 * Takes the market's clock, unless the times are dates: those are the same in every zone.
 * @param {!Clocks} clocks
 * @param {!Strip|undefined} strip
 */
function chooseClock(clocks, strip) {
  clock = clocks.written;
  const starts = strip ? startsOf(strip) : [];
  onlyDates = starts.length > 0 && starts.every((ms) => localTime(ms) % DAY === 0);
  clock = onlyDates ? clocks.written : clocks.market;
}

/**
 * @param {string} text A time in ISO 8601 and UTC, or one on another scale.
 * @return {string} The time on the clock, without the parts that are zero.
 */
function formatTime(text) {
  const parts = /^(.+T[\d:]+)(\.\d+)?Z$/.exec(text);
  if (!parts) {
    return text;
  }
  const second = new Date(localTime(Date.parse(`${parts[1]}Z`))).toISOString().slice(0, -5);
  return (second + (Number(parts[2]) ? parts[2] : '')).replace(/T00:00:00$/, '').replace('T', ' ');
}

/**
 * @param {string} message
 * @return {string} With the times that it names on the clock.
 */
function withLocalTimes(message) {
  return message.replace(/\d{4}-[01]\d-[0-3]\dT[0-2]\d:[0-5]\d:[0-5]\d(\.\d+)?Z/g,
      (time) => isNaN(Date.parse(time)) ? time : formatTime(time));
}

/**
 * @param {number} at A time as `onTimeAxis` gives it.
 * @return {string}
 */
function formatMoment(at) {
  return timeScale === 'dates' ? formatTime(new Date(Math.floor(at + 0.01)).toISOString()) :
      timeScale === 'seconds' ? `${formatNumber(at, 9)} s` : formatCount(at);
}

/**
 * @param {number} ms Since 1970.
 * @return {string} The date and the time to the second, in UTC.
 */
function formatUtc(ms) {
  return new Date(ms).toISOString().slice(0, -5).replace('T', ' ');
}

/** @return {string} The name of a column or an axis of times. */
function timeHeader() {
  const dates = onlyDates ? 'Date' : clock.name === 'UTC' ? 'Time (UTC)' : 'Local time';
  return {dates, seconds: 'Time', pulses: 'Pulse', samples: 'Sample'}[timeScale];
}

/** @return {string} */
function timeHint() {
  const zone = {'UTC': 'UTC', 'local': 'as the file has them'}[clock.name] ?? `in ${clock.name}`;
  return timeScale === 'dates' ? (onlyDates ? '' : `Times are ${zone}.`) :
      timeScale === 'seconds' ? 'Times are seconds from the start of the file.' :
      `The file has no times, so ${timeScale} are numbered; file.sample-rate would give seconds.`;
}
