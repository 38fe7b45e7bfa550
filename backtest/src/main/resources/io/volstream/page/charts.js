/** @fileoverview The charts, drawn by uPlot. */

/** @typedef {!Array<?number>} */
let Column;

/**
 * @param {string} name A colour of the style sheet.
 * @return {function(): string}
 */
function colour(name) {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/**
 * A line of a chart over time: its series of uPlot, its height at a point, the legend's text, and
 * whether its points draw the cursor to them.
 * @typedef {{
 *   style: !Object, of: function(!Strip, !Point): ?number, text: function(!Strip, !Point): string,
 *   marks: (boolean|undefined),
 * }}
 */
let Line;

/**
 * @param {string} label
 * @param {string} colourName
 * @param {!Object=} more Further options.
 * @return {!Object} A series of uPlot.
 */
function stroked(label, colourName, more = {}) {
  const isAlone = (/** !uPlot */ plot) => plot.data[0].length === 1;
  const points = {show: isAlone, size: 7, fill: colour(colourName)};
  return Object.assign({label, colourName, stroke: colour(colourName), points}, more);
}

/**
 * @param {string} label
 * @param {string} colourName
 * @return {!Object} A series of uPlot that has only points.
 */
function dotted(label, colourName) {
  const fill = colour(colourName);
  const points = {show: true, size: 6, width: 0, fill};
  return stroked(label, colourName, {paths: () => null, points, fill});
}

/**
 * @param {!Object} style
 * @param {function(!Strip): (!Sides|undefined)} sides
 * @return {!Line} One that is drawn just as the strip has it.
 */
function plainLine(style, sides) {
  return {
    style,
    of: (strip, point) => sideAt(sides(strip), point),
    text: (strip, point) =>
      formatSpan(sideAt(sides(strip), point, 0), sideAt(sides(strip), point, 1)),
  };
}

/** The font of the axes' ticks. */
const TICK_FONT = '11px system-ui';

/**
 * @param {!Object} more
 * @return {!Object} An axis of uPlot.
 */
function axis(more) {
  const grid = {stroke: colour('rule'), width: 1};
  const text = {stroke: colour('quiet'), font: TICK_FONT, labelFont: '12px system-ui'};
  return Object.assign({grid, ticks: {show: false}, gap: 4}, text, more);
}

/** Measures the ticks' labels. */
const RULER = /** @type {!CanvasRenderingContext2D} */ (
  /** @type {!HTMLCanvasElement} */ (element('canvas')).getContext('2d'));

/**
 * @param {number} least Pixels, so that charts above one another line up as a rule.
 * @param {!Object} more
 * @return {!Object} A vertical axis that is wide enough for its longest label.
 */
function verticalAxis(least, more) {
  const values = (/** !uPlot */ plot, /** !Array<number> */ ticks) =>
    ticks.map((tick) => formatNumber(tick, 10));
  RULER.font = TICK_FONT;
  const size = (/** !uPlot */ plot, /** ?Array<string> */ labels) =>
    Math.max(least, ...(labels ?? []).map((label) => RULER.measureText(label).width + 8));
  return axis(Object.assign({values, size, space: 24, labelSize: 16}, more));
}

/**
 * The range of a vertical axis. uPlot's own takes values that differ by less than 1e-9 for equal.
 * @param {!uPlot} plot
 * @param {?number} low
 * @param {?number} high
 * @return {!Array<number>}
 */
function paddedRange(plot, low, high) {
  if (low == null || high == null) {
    return [0, 1];
  }
  const margin = Math.max((high - low) * 0.06, Math.abs(high) * 1e-3) || 1;
  return [low - margin, high + margin];
}

/** Whether the page is dark. A canvas does not follow the style sheet by itself. */
const DARK = window.matchMedia('(prefers-color-scheme: dark)');

/** A chart that fills the width of its element. */
class Chart {
  /**
   * @param {!HTMLElement} holder
   * @param {number} height
   * @param {!Object} options For uPlot.
   * @param {!Array<!Column>} data
   */
  constructor(holder, height, options, data) {
    const size = () => ({width: holder.clientWidth, height});
    /** @const {!uPlot} */
    this.plot = new uPlot(Object.assign(size(), options), data, holder);
    /** @private @const {!ResizeObserver} */
    this.observer_ = new ResizeObserver(() => this.plot.setSize(size()));
    this.observer_.observe(holder);
    /** @private @const {function(!Event)} */
    this.recolour_ = () => this.plot.redraw(false);
    DARK.addEventListener('change', this.recolour_);
  }

  /** Takes the chart off the page. */
  remove() {
    DARK.removeEventListener('change', this.recolour_);
    this.observer_.disconnect();
    this.plot.destroy();
  }
}

/**
 * @param {function(): !Timeline} timeline
 * @return {!Object}
 */
function timeAxis(timeline) {
  if (timeScale === 'dates') {
    let /** !Map<number, string> */ labels = new Map();
    const /** function(!uPlot, number, number, number): !Column */ splits = (plot, i, min, max) => {
      const width = Math.max(1, plot.bbox.width / window.devicePixelRatio);
      labels = dateTicks(timeline(), min, max, width);
      return [...labels.keys()];
    };
    return axis({splits, values: () => [...labels.values()], size: 36});
  }
  const values = (/** !uPlot */ plot, /** !Array<number> */ ticks) =>
    ticks.map((at) => timeScale === 'seconds' || Number.isInteger(at) ? formatMoment(at) : '');
  const label = timeScale === 'seconds' ? undefined : timeHeader();
  return axis({values, space: 72, size: 24, label, labelSize: 16});
}

/** The legend's squares, in colours that follow the style sheet. */
const MARKERS = {
  stroke: (/** !uPlot */ plot, /** number */ at) => `var(--${plot.series[at].colourName})`,
  fill: (/** !uPlot */ plot, /** number */ at) =>
    plot.series[at].fill(plot, at) && `var(--${plot.series[at].colourName})`,
};

/**
 * @return {number} A cursor within so many pixels of a mark goes to it, since a pixel may hold many
 *     samples, and a finger covers many pixels.
 */
function snapPixels() {
  return window.matchMedia('(pointer: coarse)').matches ? 16 : 4;
}

/**
 * What a chart over time may have besides its lines: marks, another strip's timeline, the range of
 * its vertical axis, and further options of that axis and of uPlot.
 * @typedef {{
 *   marks: (!Array<!Mark>|undefined), timeline: (!Timeline|undefined),
 *   range: (!Function|undefined), vertical: (!Object|undefined), more: (!Object|undefined),
 * }}
 */
let ChartOptions;

/** A chart over time, whose cursor and zoom the others follow. */
class TimeChart {
  /**
   * @param {!HTMLElement} holder
   * @param {number} height
   * @param {!Array<!Line>} lines
   * @param {!Strip} strip
   * @param {!ChartOptions=} options
   */
  constructor(holder, height, lines, strip, options = /** @type {!ChartOptions} */ ({})) {
    /** @private @const {!Array<!Line>} */
    this.lines_ = lines;
    /** @private {!Strip} */
    this.strip_ = strip;
    /** @private {!Timeline} */
    this.timeline_ = options.timeline ?? new Timeline(strip);
    /** @private {!Array<!Point>} */
    this.points_ = pointsOf(strip, this.timeline_, options.marks ?? []);
    /** @private {!Array<number>} */
    this.marked_ = [];
    const timeline = () => this.timeline_;
    const range = () => rangeInView(this.points_.map((point) => point.at), this.timeline_);
    const legend = (/** function(!Strip, !Point): string */ text) => ({
      value: (/** !uPlot */ plot, /** ?number */ value, /** number */ at, /** ?number */ index) =>
        index != null && this.points_[index] ? text(this.strip_, this.points_[index]) : NOTHING,
    });
    const span = legend((unused, {first, last}) =>
      [...new Set([first, last].map(formatMoment))].join(' to '));
    const dataIdx = (/** !uPlot */ plot, /** number */ at, /** number */ index) =>
      this.snap_(plot, index);
    /** @private @const {!Chart} */
    this.chart_ = new Chart(holder, height, Object.assign({
      padding: [8, 28, 0, 0],
      cursor: {
        y: false, dataIdx, drag: {setScale: false},
        sync: {key: 'time', filters: {pub: (/** string */ type) => type === 'mousemove'}},
      },
      legend: {markers: MARKERS},
      scales: {x: {time: false, range}, y: {range: options.range ?? paddedRange}},
      axes: [timeAxis(timeline), verticalAxis(58, options.vertical ?? {})],
      series: [
        Object.assign({label: timeHeader(), class: 'abscissa'}, span),
        ...lines.map((line) => Object.assign(legend(line.text), line.style)),
      ],
      plugins: [{hooks: {setCursor: TimeChart.releaseLegend_}}],
    }, options.more ?? {}), this.data_());
    /** @const {!uPlot} */
    this.plot = this.chart_.plot;
    addToZoom(this.plot, timeline);
  }

  /**
   * @return {!Array<!Column>}
   * @private
   */
  data_() {
    const columns =
        this.lines_.map((line) => this.points_.map((point) => line.of(this.strip_, point)));
    const marks = columns.filter((column, at) => this.lines_[at].marks);
    this.marked_ = [...this.points_.keys()].filter((at) => marks.some((of) => of[at] !== null));
    return [this.points_.map((point) => point.at), ...columns];
  }

  /**
   * @param {!uPlot} plot
   * @param {number} index The point that is nearest to the cursor.
   * @return {number}
   * @private
   */
  snap_(plot, index) {
    const pixel = (/** number */ of) => plot.valToPos(this.points_[of].at, 'x', false);
    const distance = (/** number */ of) => Math.abs(pixel(of) - plot.cursor.left);
    const after = this.marked_.findIndex((mark) => mark >= index);
    const near = (after < 0 ? this.marked_.slice(-1) :
        this.marked_.slice(Math.max(0, after - 1), after + 1))
        .sort((a, b) => distance(a) - distance(b));
    return near.length > 0 && distance(near[0]) <= snapPixels() ? near[0] : index;
  }

  /**
   * Replaces the data, unless the reader is looking closely at the present ones.
   * @param {!Strip} strip
   */
  update(strip) {
    if (!isHeld()) {
      this.strip_ = strip;
      this.timeline_ = new Timeline(strip);
      this.points_ = pointsOf(strip, this.timeline_, []);
      this.plot.setData(this.data_());
    }
  }

  /**
   * Zooms to the points around one time, and shows its figures in the legend.
   * @param {number} time
   */
  visit(time) {
    const at = this.points_.find((point) => point.mark && point.first === time)?.at ??
        this.timeline_.placeOf(time);
    const around = 40;
    const last = this.points_.length - 1;
    const found = this.points_.findIndex((point) => point.at >= at);
    const index = found < 0 ? last : found;
    const [min, max] = [Math.max(0, index - around), Math.min(last, index + around)]
        .map((end) => this.points_[end].at);
    setZoom({timeline: this.timeline_, min, max});
    this.plot.root.scrollIntoView({block: 'nearest'});
    // uPlot applies a scale after the present task.
    window.requestAnimationFrame(() => {
      this.plot.setCursor({left: this.plot.valToPos(at, 'x', false), top: 1});
      this.plot.root.classList.add('pointed');
    });
  }

  /**
   * @param {!uPlot} plot
   * @private
   */
  static releaseLegend_(plot) {
    if (plot.cursor.left < 0) {
      plot.root.classList.remove('pointed');
    }
  }

  /** Takes the chart off the page. */
  remove() {
    removeFromZoom(this.plot);
    this.chart_.remove();
  }
}

/**
 * @param {!HTMLElement} holder
 * @param {!Array<!Column>} points The expected scores and the observed ones.
 * @return {!Chart}
 */
function qqChart(holder, points) {
  const [expected, observed] = points;
  const range = (/** !uPlot */ plot, /** number */ low, /** number */ high) =>
    [low - 0.3, high + 0.3];
  return new Chart(holder, 290, {
    legend: {show: false},
    cursor: {show: false},
    scales: {x: {time: false, range}, y: {range}},
    axes: [axis({label: 'Expected', size: 24}), verticalAxis(24, {label: 'Observed'})],
    series: [{}, stroked('', 'quiet', {dash: [4, 4]}), dotted('', 'accent')],
  }, [expected, expected, observed]);
}
