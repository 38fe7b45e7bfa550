/** @fileoverview Numbers and times. Whatever is shown becomes a text node, never markup. */

/** What stands for a missing value. */
const NOTHING = '–';

/**
 * @param {string} id
 * @return {!HTMLElement}
 */
function byId(id) {
  return /** @type {!HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {...(!Node|string)} children
 * @return {!HTMLElement}
 */
function element(tag, ...children) {
  const made = /** @type {!HTMLElement} */ (document.createElement(tag));
  made.append(...children);
  return made;
}

/**
 * @param {?number|undefined} value
 * @param {number=} digits The significant digits.
 * @return {string}
 */
function formatNumber(value, digits = 4) {
  if (value == null) {
    return NOTHING;
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/**
 * @param {?number|undefined} p
 * @return {string} A p-value. One that is too small for a double is not called 0.
 */
function formatP(p) {
  return p === 0 ? '<1e-300' : formatNumber(p, 2);
}

/**
 * @param {number} rate
 * @return {string}
 */
function formatPercent(rate) {
  return `${formatNumber(100 * rate, 3)}%`;
}

/**
 * @param {number} ms
 * @return {string} A span of time, rounded down to a unit that suits it.
 */
function formatAge(ms) {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  return seconds < 120 ? `${seconds} s` :
      seconds < 7200 ? `${Math.floor(seconds / 60)} min` :
      seconds < 172800 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86400)} days`;
}

/**
 * @param {number} count
 * @return {string}
 */
function formatCount(count) {
  return count.toLocaleString('en-US');
}

/**
 * @param {string} iso A time in UTC, or on another scale.
 * @return {string} The time without the parts that are zero.
 */
function formatTime(iso) {
  return iso.replace(/(\.000)?Z$/, '').replace(/T00:00:00$/, '').replace('T', ' ');
}

/**
 * @param {number} ms Since 1970.
 * @return {string} The date and the time to the second, in UTC.
 */
function formatClock(ms) {
  return new Date(ms).toISOString().slice(0, -5).replace('T', ' ');
}

/**
 * @param {string} id A description list.
 * @param {!Object<string, string|!Array<string>>} figures By label, each alone or with a note.
 */
function showFigures(id, figures) {
  byId(id).replaceChildren(...Object.keys(figures).map((label) => element(
      'div', element('dt', label), ...[figures[label]].flat().map((text) => element('dd', text)))));
}

/** What the times stand for: dates, seconds from the start, or pulses or samples by number. */
let timeScale = 'dates';

/** @return {string} The name of a column or an axis of times. */
function timeHeader() {
  return {dates: 'Time (UTC)', seconds: 'Time', pulses: 'Pulse', samples: 'Sample'}[timeScale];
}

/** @return {string} */
function timeHint() {
  return timeScale === 'dates' ? 'Times are UTC.' :
      timeScale === 'seconds' ? 'Times are seconds from the start of the file.' :
      `The file has no times, so ${timeScale} are numbered; file.sample-rate would give seconds.`;
}

/** @return {!Array<string>} The headers of `detectionCells`. */
function detectionHeaders() {
  return [timeHeader(), 'Value', 'Threshold', 'Volatilities', 'p-value'];
}

/**
 * @param {!DetectionRow} detection
 * @return {!Array<string>}
 */
function detectionCells(detection) {
  const imag = detection.imag ?? 0;
  return [
    formatTime(detection.time),
    formatNumber(detection.value) +
        (imag === 0 ? '' : ` ${imag < 0 ? '-' : '+'} ${formatNumber(Math.abs(imag))}i`),
    formatNumber(detection.threshold),
    formatNumber(detection.score, 3),
    formatP(detection.pValue),
  ];
}
