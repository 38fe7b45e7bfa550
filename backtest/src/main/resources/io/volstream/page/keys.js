/** @fileoverview The list of keys. The chosen one is in the address, so that links can name it. */

/** The filter finds the keys beyond these. */
const MOST_LISTED = 200;

/** @return {?string} */
function chosenKey() {
  return new URLSearchParams(location.hash.slice(1)).get('key');
}

/**
 * @param {string} key
 * @return {string}
 */
function keyQuery(key) {
  return new URLSearchParams([['key', key]]).toString();
}

/**
 * @param {string} key
 * @return {!HTMLElement}
 */
function keyLink(key) {
  const link = element('a', key);
  link.setAttribute('href', `#${keyQuery(key)}`);
  return link;
}

/** Scrolls the list, but not the page, until the current key can be seen. */
function revealCurrentKey() {
  const list = /** @type {!Element} */ (byId('key-table').parentElement);
  const row = list.querySelector('[aria-current]')?.getBoundingClientRect();
  const {top, bottom} = list.getBoundingClientRect();
  if (row && (row.top < top || row.bottom > bottom)) {
    list.scrollTop += row.top - (top + bottom) / 2;
  }
}

/** @return {string} What the names of the listed keys must contain. */
function keyFilter() {
  return /** @type {!HTMLInputElement} */ (byId('filter')).value;
}

/**
 * @param {!Array<!Content>} headers
 * @param {!Array<T>} rows Those that pass the filter, or the first of them.
 * @param {function(T): !Array<!Content>} cells A row's key, and its other cells.
 * @param {number} count Of all that pass the filter.
 * @param {?string} current
 * @template T
 */
function showKeys(headers, rows, cells, count, current) {
  const listed = rows.slice(0, MOST_LISTED).map((row) => cells(row));
  showTable('key-table', headers, ['key'],
      listed.map(([key, ...others]) => [keyLink(String(key)), ...others]));
  byId('key-table').querySelectorAll('tbody tr').forEach((row, index) => {
    if (listed.length > 0 && listed[index][0] === current) {
      row.setAttribute('aria-current', 'true');
    } else {
      row.removeAttribute('aria-current');
    }
  });
  showContent(byId('more-keys'), count > listed.length ?
      `And ${formatCount(count - listed.length)} more; type to find one.` : '');
}
