/** @fileoverview A key's main chart: its samples among their band, threshold and value at risk. */

/** The places of the band's and the threshold's upper sides in a chart. The lower ones follow. */
const Upper = {BAND: 2, THRESHOLD: 4};

/**
 * @param {!uPlot} plot
 * @param {number} series
 * @param {number} share
 * @return {number|undefined}
 */
function quantileInView(plot, series, share) {
  const [first, last] = plot.series[0].idxs;
  const values = plot.data[series].slice(first, last + 1).filter((value) => value !== null);
  return new Float64Array(values).sort()[Math.floor(share * values.length)];
}

/**
 * The range of a key's chart: all samples, and the threshold but for peaks that would dwarf them.
 * @param {!uPlot} plot
 * @param {?number} low
 * @param {?number} high
 * @return {!Array<number>}
 */
function seriesRange(plot, low, high) {
  const top = quantileInView(plot, Upper.THRESHOLD, 0.97);
  const bottom = quantileInView(plot, Upper.THRESHOLD + 1, 0.03);
  const ends = [low, high, top, bottom].filter((end) => end != null);
  return ends.length === 0 ? [0, 1] : paddedRange(plot, Math.min(...ends), Math.max(...ends));
}

/**
 * @param {!Strip} strip
 * @param {!Point} point
 * @param {number} side
 * @return {?number} The mean less or plus the volatility. A strip without a band has a mean of 0.
 */
function bandAt(strip, point, side) {
  const volatility = point.mark ? point.mark.volatility : sideAt(strip.volatility, point, 1);
  if (volatility === null) {
    return null;
  }
  return strip.band && !point.mark ? sideAt(strip.band, point, side) :
      (point.mark?.mean ?? 0) + (2 * side - 1) * volatility;
}

/**
 * @param {!Strip} strip
 * @param {!Point} point
 * @return {string}
 */
function volatilityText(strip, point) {
  return point.mark ? formatNumber(point.mark.volatility, 5) :
      formatSpan(sideAt(strip.volatility, point, 0), sideAt(strip.volatility, point, 1));
}

/**
 * @param {!Strip} strip
 * @param {!Point} point
 * @return {string} A merged point has no one mean.
 */
function bandText(strip, point) {
  const [low, high] = [0, 1].map((side) => bandAt(strip, point, side));
  if (low === null || high === null) {
    return NOTHING;
  }
  const unit = 10 ** (Math.floor(Math.log10(high - low)) - 3) || 1;
  const mean = strip.step > 1 && !point.mark ? '' :
      `${formatNumber(Math.round((low + high) / 2 / unit) * unit, 12)} `;
  return `${mean}± ${volatilityText(strip, point)}`;
}

/**
 * @param {!Strip} strip
 * @param {!Point} point
 * @param {number} side
 * @return {?number}
 */
function thresholdAt(strip, point, side) {
  return point.mark ? [point.mark.lowerThreshold, point.mark.upperThreshold][side] :
      sideAt(strip.threshold, point, side);
}

/**
 * @param {?number} figure
 * @param {!Point} point
 * @return {?number} A mark's figure with as many digits as the others have, unless it needs more.
 */
function shortened(figure, point) {
  if (figure === null || !point.mark) {
    return figure;
  }
  const shared = Math.log10(Math.abs(figure) / point.mark.volatility) || 0;
  return Number(figure.toPrecision(5 + Math.max(0, Math.min(4, Math.floor(shared)))));
}

/**
 * @param {!Object} style
 * @param {function(!Strip, !Point): ?number} of
 * @return {!Line} One whose legend says whether a point is on it.
 */
function eventLine(style, of) {
  return {style, of, marks: true, text: (strip, point) => of(strip, point) === null ? 'no' : 'yes'};
}

/**
 * @param {!Strip} strip
 * @param {boolean} complex
 * @return {!Array<!Line>} In the order that `Upper` relies on.
 */
function seriesLines(strip, complex) {
  const label = complex ? 'Distance from the mean' : strip.price ? 'Log return' : 'Value';
  const samples = plainLine(stroked(label, 'series'), (each) => each.value);
  const none = () => '';
  return [
    {
      style: samples.style,
      of: (each, point) => point.mark?.value ?? samples.of(each, point),
      text: (each, point) => point.mark ?
          formatNumber(shortened(point.mark.value, point), 9) : samples.text(each, point),
    },
    {
      style: stroked(complex ? 'Volatility' : 'Mean ± volatility', 'band',
          {width: 0, fill: colour('band')}),
      of: (each, point) => bandAt(each, point, 1),
      text: complex ? volatilityText : bandText,
    },
    {
      style: stroked('', 'band', {width: 0, class: 'unlisted'}),
      of: (each, point) => complex && bandAt(each, point, 1) !== null ? 0 : bandAt(each, point, 0),
      text: none,
    },
    {
      style: stroked('Threshold', 'threshold', {auto: false}),
      of: (each, point) => thresholdAt(each, point, 1),
      text: (each, point) => formatSpan(shortened(thresholdAt(each, point, 0), point),
          shortened(thresholdAt(each, point, 1), point)).replace(' to ', ' and '),
    },
    {
      style: stroked('', 'threshold', {auto: false, class: 'unlisted'}),
      of: (each, point) => thresholdAt(each, point, 0),
      text: none,
    },
  ];
}

/**
 * The value at risk is the published one or, without `risk.levels`, that of the model in force.
 * @param {number} level
 * @param {!Strip|undefined} quantiles Of the models, in volatilities.
 * @return {!Array<!Line>}
 */
function riskLines(level, quantiles) {
  const updates = quantiles ? [...startsOf(quantiles).map(onTimeAxis).entries()] : [];
  const /** function(!Point): (?number|undefined) */ quantileAt = (point) => {
    const [row, time] = lastReached(updates, ([, at]) => at < point.last) ?? [0, Infinity];
    return time < point.last ? quantiles?.value?.at(-1)[row] : null;
  };
  const /** function(!Strip, !Point): ?number */ of = (strip, point) => {
    if (strip.valueAtRisk) {
      return point.mark ? point.mark.valueAtRisk : sideAt(strip.valueAtRisk, point, 0);
    }
    const quantile = quantileAt(point);
    const low = bandAt(strip, point, 0);
    const volatility = point.mark?.volatility ?? sideAt(strip.volatility, point, 1);
    return quantile == null || low === null ? null : low - (quantile - 1) * Number(volatility);
  };
  const ring = {show: true, size: 7, width: 1.2, fill: 'transparent'};
  return [
    {
      style: stroked(`${formatPercent(level)} value at risk`, 'risk', {auto: false}),
      of,
      text: (strip, point) => formatNumber(of(strip, point), 5),
    },
    eventLine(stroked('Breach', 'breach', {paths: () => null, points: ring, class: 'ring'}),
        (strip, point) =>
          point.mark?.breached ? point.mark.value : sideAt(strip.breached, point)),
  ];
}

/** A key's series with its band, threshold and detections, under its prices if it has any. */
class SeriesView {
  constructor() {
    /** @private @const {!Array<!TimeChart>} */
    this.charts_ = [];
    /** @private {string} */
    this.subject_ = '';
  }

  /**
   * Draws a key. If it is the same as before, this replaces the data of charts that are not zoomed.
   * @param {string} key
   * @param {!Strip} strip
   * @param {boolean} complex
   * @param {?number} level Of the value at risk, if there is one.
   * @param {!Events=} events The report's, whose data never change.
   */
  show(key, strip, complex, level, events = undefined) {
    const subject = JSON.stringify([key, complex, level, Boolean(strip.price), timeHeader()]);
    if (subject === this.subject_) {
      this.charts_.filter(() => !events).forEach((chart) => chart.update(strip));
      return;
    }
    this.clear();
    this.subject_ = subject;
    const timeline = new Timeline(strip);
    const detected = (/** !Strip */ each, /** !Point */ point) =>
      point.mark?.detected ? point.mark.value : sideAt(each.detected, point);
    this.charts_.push(new TimeChart(byId('series'), 320, [
      ...seriesLines(strip, complex),
      ...(level && strip.volatility ? riskLines(level, events?.quantiles) : []),
      eventLine(dotted('Detection', 'alarm'), detected),
    ], strip, {
      marks: marksOf(events),
      timeline,
      range: seriesRange,
      more: {
        bands: [{series: [Upper.BAND, Upper.BAND + 1]}],
        hooks: {setSeries: [SeriesView.toggleBothSides_]},
      },
    }));
    if (strip.price) {
      this.charts_.push(new TimeChart(byId('price'), 150,
          [plainLine(stroked('Price', 'accent'), (each) => each.price)], strip, {timeline}));
    }
  }

  /** @param {number} ms The time of a sample to zoom to. */
  visit(ms) {
    this.charts_[0].visit(onTimeAxis(ms));
  }

  /** Removes the charts. */
  clear() {
    this.charts_.splice(0).forEach((chart) => chart.remove());
    this.subject_ = '';
  }

  /**
   * The legend lists only the upper side of the band and of the threshold.
   * @param {!uPlot} plot
   * @param {?number} series
   * @param {{show: (boolean|undefined)}} change
   * @private
   */
  static toggleBothSides_(plot, series, change) {
    if ((series === Upper.BAND || series === Upper.THRESHOLD) && change.show !== undefined) {
      plot.setSeries(series + 1, change);
    }
  }
}
