/** @fileoverview Tables that can change under a reader's hands, and their sorting. */

/** @typedef {!HTMLElement|string} */
let Content;

/** What each cell shows, so that one which has not changed keeps its selection and its clicks. */
const /** !WeakMap<!Element, string> */ cellContents = new WeakMap();

/**
 * @param {!Element} parent
 * @param {string} tag
 * @param {number} count
 * @return {!Array<!Element>} The parent's children, of which there are now so many.
 */
function resizeChildren(parent, tag, count) {
  const children = [...parent.children];
  children.splice(count).forEach((child) => child.remove());
  while (children.length < count) {
    children.push(/** @type {!Element} */ (parent.appendChild(element(tag))));
  }
  return children;
}

/**
 * @param {!Element} cell
 * @param {!Content} content Takes the place of what the cell shows, if it differs.
 */
function showContent(cell, content) {
  const shown = JSON.stringify(typeof content === 'string' ? content : [content.outerHTML]);
  if (cellContents.get(cell) !== shown) {
    cellContents.set(cell, shown);
    cell.replaceChildren(...(content === '' ? [] : [content]));
  }
}

/**
 * @param {string} id A description list.
 * @param {!Object<string, !Content|!Array<!Content>>} figures By label, each alone or with notes.
 */
function showFigures(id, figures) {
  const labels = Object.keys(figures);
  resizeChildren(byId(id), 'div', labels.length).forEach((figure, at) => {
    const parts = [labels[at], figures[labels[at]]].flat();
    resizeChildren(figure, 'dt', Math.max(1, figure.children.length));
    resizeChildren(figure, 'dd', parts.length).forEach((part, i) => showContent(part, parts[i]));
  });
}

/**
 * Changes the cells that differ. The focus follows its link or button to another row.
 * @param {string} id
 * @param {!Array<!Content>} headers
 * @param {!Array<string>} classes Of the first columns; those without one hold numbers.
 * @param {!Array<!Array<!Content>>} rows
 */
function showTable(id, headers, classes, rows) {
  const table = /** @type {!HTMLTableElement} */ (byId(id));
  const focused = table.contains(document.activeElement) ? document.activeElement : null;
  const labels = rows.length === 0 ? [] :
      headers.map((header) => typeof header === 'string' ? header : header.textContent);
  const fill = (/** !Element */ part, /** string */ tag, /** !Array<!Array<!Content>> */ lines) =>
    resizeChildren(part, 'tr', lines.length).forEach((row, at) =>
      resizeChildren(row, tag, lines[at].length).forEach((cell, column) => {
        cell.className = classes[column] ?? '';
        cell.setAttribute('data-label', labels[column] ?? '');
        showContent(cell, lines[at][column]);
      }));
  fill(/** @type {!Element} */ (table.createTHead()), 'th', rows.length === 0 ? [] : [headers]);
  const body = table.querySelector('tbody') ?? table.appendChild(element('tbody'));
  fill(/** @type {!Element} */ (body), 'td', rows.length === 0 ? [['None']] : rows);
  if (focused && !focused.isConnected) {
    [...table.querySelectorAll(focused.tagName)]
        .find((each) => each.outerHTML === focused.outerHTML)?.focus({preventScroll: true});
  }
}

/**
 * @param {string} text
 * @param {string} title
 * @param {number} value What `onButton` gives its listener.
 * @return {!HTMLElement}
 */
function tableButton(text, title, value) {
  const button = element('button', text);
  button.title = title;
  button.setAttribute('value', value);
  return button;
}

/**
 * @param {string} id A table.
 * @param {string} part Its thead or its tbody.
 * @param {function(number)} listener
 */
function onButton(id, part, listener) {
  byId(id).addEventListener('click', (event) => {
    const button = /** @type {!Element} */ (event.target).closest(`${part} button`);
    if (button) {
      listener(Number(button.getAttribute('value')));
    }
  });
}

/**
 * A column that sorts. `first` is the way of its first click: 1 for ascending, -1 for descending.
 * @typedef {{label: string, title: string, first: number, of: function(?): (?number|string)}}
 */
let SortColumn;

/** The order of a table. A click on a column's head sorts by it, and another turns that round. */
class Sorting {
  /**
   * @param {string} id
   * @param {!Array<!SortColumn>} columns
   * @param {number} column The one to begin with.
   * @param {function()} onChange
   */
  constructor(id, columns, column, onChange) {
    /** @private @const {string} */
    this.id_ = id;
    /** @private @const {!Array<!SortColumn>} */
    this.columns_ = columns;
    /** @private {number} */
    this.column_ = column;
    /** @private {number} */
    this.way_ = columns[column].first;
    onButton(id, 'thead', (clicked) => {
      this.way_ = clicked === this.column_ ? -this.way_ : columns[clicked].first;
      this.column_ = clicked;
      onChange();
      byId(id).parentElement.scrollTop = 0;
    });
  }

  /** @return {{column: number, way: number}} */
  order() {
    return {column: this.column_, way: this.way_};
  }

  /** @return {!Array<!Content>} */
  headers() {
    return this.columns_.map(({label, title}, column) => tableButton(label, title, column));
  }

  /**
   * @param {!Array<T>} rows
   * @return {!Array<T>} Rows without a value come last either way. Equal ones keep their order.
   * @template T
   */
  sorted(rows) {
    const byName = new Intl.Collator('en', {numeric: true});
    const of = this.columns_[this.column_].of;
    return [...rows].sort((first, second) => {
      const [a, b] = [of(first), of(second)];
      return a === null || b === null ? Number(a === null) - Number(b === null) :
          this.way_ * (typeof a === 'string' ? byName.compare(a, String(b)) : a - Number(b));
    });
  }

  /** Shows the order in the table's head. */
  mark() {
    byId(this.id_).querySelectorAll('th').forEach((header) => {
      if (Number(header.querySelector('button').getAttribute('value')) === this.column_) {
        header.setAttribute('aria-sort', this.way_ > 0 ? 'ascending' : 'descending');
      } else {
        header.removeAttribute('aria-sort');
      }
    });
  }
}
