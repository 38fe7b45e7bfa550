/** @fileoverview The dashboard's list of keys. The server sorts it, since only it has them all. */

/**
 * @param {string} id
 * @return {boolean} Whether the reader has selected text in it, which must then stay as it is.
 */
function isSelected(id) {
  const selection = window.getSelection();
  return !selection.isCollapsed && selection.getRangeAt(0).intersectsNode(byId(id));
}

/**
 * @typedef {{
 *   label: string, title: string, first: number, name: string, of: function(?): (?number|string),
 *   cell: function(!LiveRow, number): !Content,
 * }}
 */
let LiveColumn;

/** @return {!Array<!LiveColumn>} A cell is made from a row and the present time. */
function liveColumns() {
  const column = (/** string */ name, /** string */ label, /** string */ title,
      /** function(!LiveRow): (?number|string) */ of,
      /** function(!LiveRow, number): !Content */ cell) =>
    ({name, label, title, first: name === 'key' ? 1 : -1, of, cell});
  return [
    column('key', 'Key', 'The name', (row) => row.key, (row) => row.key),
    column('volatility', 'Volatility', 'Of the next sample', (row) => row.volatility,
        (row) => formatNumber(row.volatility, 3)),
    column('valueAtRisk', 'VaR', 'The next sample\'s value at risk, at the smallest level',
        (row) => row.valueAtRisk, (row) => formatNumber(row.valueAtRisk, 3)),
    column('breaches', 'Breaches', 'Of that value at risk, in the last 250 samples',
        (row) => row.breaches,
        (row) => row.zone === null ? NOTHING : inZone(String(row.breaches), row.zone)),
    column('alarms', 'Alarms', 'Detections that the dashboard has read', (row) => row.alarms,
        (row) => formatCount(row.alarms)),
    column('lastAlarm', 'Last alarm', 'Its time', (row) => row.lastAlarm ?? '',
        (row) => formatTime(row.lastAlarm ?? NOTHING).replace(/(:\d\d)\.\d+$/, '$1')),
    column('age', 'Age', 'Since the job last wrote a record', (row) => row.written ?? 0,
        (row, now) => row.written === null ? NOTHING : formatAge(now - row.written)),
  ];
}

/** The keys. While the pointer is on them, their figures change but their order does not. */
class KeyList {
  /** @param {function()} onSort */
  constructor(onSort) {
    /** @private @const {!Array<!LiveColumn>} */
    this.columns_ = liveColumns();
    /** @private @const {!Sorting} */
    this.sorting_ = new Sorting('key-table', this.columns_,
        this.columns_.findIndex(({name}) => name === 'lastAlarm'), () => {
          window.getSelection().removeAllRanges();
          onSort();
        });
    /** @private {!Array<!LiveRow>} */
    this.rows_ = [];
    /** @private {string} What the rows were asked for by. */
    this.query_ = '';
  }

  /** @return {!Array<!Array<string>>} What the server needs to know, as parts of a query. */
  query() {
    const {column, way} = this.sorting_.order();
    return [['find', keyFilter()], ['sort', this.columns_[column].name], ['way', String(way)]];
  }

  /**
   * @param {!Array<!LiveRow>} rows
   * @param {string} query What they were asked for by.
   */
  take(rows, query) {
    const fresh = new Map(rows.map((row) => [row.key, row]));
    const stay = query === this.query_ && byId('key-table').matches(':hover') ? this.rows_ : [];
    const kept = new Map(stay.map((row) => [row.key, fresh.get(row.key) ?? row]));
    this.rows_ = [...kept.values(), ...rows.filter((row) => !kept.has(row.key))]
        .slice(0, MOST_LISTED);
    this.query_ = query;
  }

  /**
   * Leaves out the figures that no key has.
   * @param {!BoardState} state
   * @param {number} now
   */
  show(state, now) {
    if (isSelected('key-table')) {
      return;
    }
    const shown = this.columns_.map(({of}) => this.rows_.some((row) => of(row) !== null));
    showKeys(this.sorting_.headers().filter((header, at) => shown[at]), this.rows_,
        (row) => this.columns_.filter((column, at) => shown[at]).map(({cell}) => cell(row, now)),
        state.matching, state.shown?.key ?? null);
    if (this.rows_.length > 0) {
      this.sorting_.mark();
    }
  }
}
