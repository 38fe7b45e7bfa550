/** @fileoverview Numbers as text. Whatever is shown becomes a text node, never markup. */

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
 * @param {string} text
 * @param {string} zone Of the Basel light.
 * @return {!HTMLElement}
 */
function inZone(text, zone) {
  const made = element('span', text);
  made.className = `zone ${zone}`;
  return made;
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
