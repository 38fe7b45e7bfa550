/** @fileoverview A radar's pictures: range against time, and one cell's Doppler over time. */

/** Up to this percentage of the threshold, the map has its faintest shade. */
const FAINTEST_PERCENT = 55;

/**
 * @param {number} hertz
 * @return {string}
 */
function formatDoppler(hertz) {
  return `${hertz > 0 ? '+' : ''}${formatNumber(hertz, 3)}`;
}

/** @return {string} */
function dopplerHeader() {
  return timeScale === 'pulses' ? 'Doppler (cycles a pulse)' : 'Doppler (Hz)';
}

/**
 * @param {string} key
 * @param {!RangeMap} map
 * @return {?number} The key's cell, if it is one of this radar's.
 */
function cellOf(key, map) {
  const number = key.slice(map.radar.length + 1);
  return key.startsWith(`${map.radar}/`) && /^\d{4,}$/.test(number) ? Number(number) : null;
}

/** Range against time. A click chooses a cell. */
class MapView {
  constructor() {
    /** @private {?TimeChart} */
    this.chart_ = null;
    /** @private {!RangeMap|undefined} */
    this.map_ = undefined;
    /** @private {?number} */
    this.chosen_ = null;
    /** @private {string} */
    this.subject_ = '';
  }

  /**
   * Draws a radar. If it is the same as before, a map that is zoomed stands still.
   * @param {!RangeMap|undefined} map
   * @param {string} key The chosen cell.
   */
  show(map, key) {
    const subject = JSON.stringify([map?.radar, timeScale]);
    byId('radar-card').hidden = !map;
    if (subject !== this.subject_) {
      this.chart_?.remove();
      this.chart_ = null;
      this.subject_ = subject;
    }
    if (!map) {
      return;
    }
    this.chosen_ = cellOf(key, map);
    if (this.chart_ && isHeld()) {
      this.chart_.plot.redraw(false);
      return;
    }
    this.map_ = map;
    const times = map.times;
    const strip = /** @type {!Strip} */ (
      {step: 1, pauses: times.map((time, at) => time - (times[at - 1] ?? 0))});
    if (this.chart_) {
      this.chart_.update(strip);
    } else {
      this.chart_ = this.create_(strip);
    }
    byId('radar').textContent = `Range against time: ${map.radar}`;
    byId('range-hint').textContent = 'Red is a detection, and a stronger blue is nearer the ' +
        'threshold. Click a cell to see its Doppler.' + (map.cellStep * map.dwellStep === 1 ? '' :
        ` Each mark is the largest of ${map.cellStep} × ${map.dwellStep} cells and dwells.`);
  }

  /**
   * @param {!Strip} strip The times of the map's columns.
   * @return {!TimeChart}
   * @private
   */
  create_(strip) {
    const range = () => {
      const {cells, cellStep} = /** @type {!RangeMap} */ (this.map_);
      return [cells[0] - 0.5, cells[cells.length - 1] + cellStep - 0.5];
    };
    const height = Math.min(340, 110 + 24 * (this.map_?.cells.length ?? 0));
    const incrs = [1, 2, 5].flatMap((lead) => [...Array(10).keys()].map((i) => lead * 10 ** i));
    const unseen = {style: stroked('', 'accent', {paths: () => null}), of: () => 0, text: () => ''};
    const chart = new TimeChart(byId('range'), height, [unseen], strip, {
      range,
      vertical: {label: 'Range cell', incrs: incrs.sort((a, b) => a - b), grid: {show: false}},
      more: {legend: {show: false}, hooks: {draw: [(/** !uPlot */ plot) => this.paint_(plot)]}},
    });
    const plot = chart.plot;
    plot.over.addEventListener('click', (event) => {
      const {cells, cellStep, keys} = /** @type {!RangeMap} */ (this.map_);
      const cell = plot.posToVal(/** @type {!MouseEvent} */ (event).offsetY, 'y') + 0.5;
      const row = cells.findIndex((first) => cell >= first && cell < first + cellStep);
      if (row >= 0) {
        location.hash = keyQuery(keys[row]);
      }
    });
    return chart;
  }

  /**
   * @param {!uPlot} plot
   * @private
   */
  paint_(plot) {
    const {cells, cellStep, percents} = /** @type {!RangeMap} */ (this.map_);
    const {ctx, bbox} = plot;
    const xs = plot.data[0].map((time) => plot.valToPos(Number(time), 'x', true));
    const steps = new Float64Array(xs.slice(1).map((x, i) => x - xs[i])).sort();
    const width = steps.length > 0 ? steps[steps.length >> 1] : bbox.width;
    const y = (/** number */ cell) => Math.round(plot.valToPos(cell - 0.5, 'y', true));
    const edges = cells.map((cell) => [y(cell + cellStep), y(cell)]);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    // Detections come last, and are at least two pixels each way, so that none is hidden.
    for (const detected of [false, true]) {
      const least = detected ? 2 : 1;
      ctx.fillStyle = colour(detected ? 'alarm' : 'accent')();
      percents.forEach((column, at) => column.forEach((percent, row) => {
        if (percent > 0 && percent > 100 === detected) {
          const nearness = Math.max(0, percent - FAINTEST_PERCENT) / (100 - FAINTEST_PERCENT);
          const left = Math.round(xs[at] - width / 2);
          const [top, bottom] = edges[row];
          ctx.globalAlpha = detected ? 1 : 0.06 + 0.84 * nearness ** 2;
          ctx.fillRect(left, top, Math.max(least, Math.round(xs[at] + width / 2) - left),
              Math.max(least, bottom - top));
        }
      }));
    }
    if (this.chosen_ !== null) {
      const middle = y(this.chosen_ + 0.5);
      ctx.globalAlpha = 1;
      ctx.fillStyle = colour('text')();
      ctx.beginPath();
      const scale = window.devicePixelRatio;
      [[0, -6], [9, 0], [0, 6]].forEach(([dx, dy]) =>
        ctx.lineTo(bbox.left + dx * scale, middle + dy * scale));
      ctx.fill();
    }
    ctx.restore();
  }
}

/** One cell's dwells: the strongest line's Doppler, and its statistic against the threshold. */
class DwellView {
  constructor() {
    /** @private @const {!Array<!TimeChart>} */
    this.charts_ = [];
    /** @private {string} */
    this.subject_ = '';
  }

  /**
   * Draws a cell. If it is the same as before, charts that are zoomed stand still.
   * @param {string} key
   * @param {!Strip|undefined} strip
   */
  show(key, strip) {
    const subject = strip?.pauses.length ? JSON.stringify([key, timeScale]) : '';
    byId('dwell-charts').hidden = !subject;
    if (subject !== this.subject_) {
      this.charts_.splice(0).forEach((chart) => chart.remove());
      this.subject_ = subject;
    }
    if (!strip || !subject) {
      return;
    }
    const /** !Strip */ dwells = strip;
    if (this.charts_.length > 0) {
      this.charts_.forEach((chart) => chart.update(dwells));
      return;
    }
    this.charts_.push(
        new TimeChart(byId('doppler'), 210, [
          plainLine(dotted('Strongest line, under the threshold', 'series'), (of) => of.doppler),
          plainLine(dotted('Detection', 'alarm'), (of) => of.detectedDoppler),
        ], dwells, {vertical: {label: dopplerHeader()}}),
        new TimeChart(byId('statistic'), 170, [
          plainLine(stroked('Statistic', 'series'), (of) => of.value),
          plainLine(stroked('Threshold', 'threshold'), (of) => of.threshold),
          plainLine(dotted('Detection', 'alarm'), (of) => of.detected),
        ], dwells, {vertical: {label: 'Statistic'}}));
  }
}
