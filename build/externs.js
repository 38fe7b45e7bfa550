/**
 * @fileoverview For the type check of the pages' scripts: what they use of uPlot, and the JSON that
 * the packages page, report and dashboard write.
 * @externs
 */

class uPlot {
  /**
   * @param {!Object} options
   * @param {!Array<!Array<?number>>} data
   * @param {!HTMLElement} holder
   */
  constructor(options, data, holder) {
    /** @type {!Array<!Array<?number>>} */
    this.data;
    /** @type {!Array<{idxs: !Array<number>, colourName: string, fill: function(!uPlot, number): ?}>} */
    this.series;
    /** @type {{x: {min: number, max: number}}} */
    this.scales;
    /** @type {!CanvasRenderingContext2D} */
    this.ctx;
    /** @type {{left: number, top: number, width: number, height: number}} */
    this.bbox;
    /** @type {!HTMLElement} */
    this.over;
    /** @type {!HTMLElement} */
    this.root;
    /** @type {{left: number}} */
    this.cursor;
    /** @type {{left: number, width: number}} */
    this.select;
    /** @type {{setSelect: !Array<!Function>}} */
    this.hooks;
  }

  /** @param {!Array<!Array<?number>>} data */
  setData(data) {}

  /**
   * @param {number} series
   * @param {{show: (boolean|undefined)}} change
   */
  setSeries(series, change) {}

  /** @param {{width: number, height: number}} size */
  setSize(size) {}

  /**
   * @param {number} value
   * @param {string} scale
   * @param {boolean} onCanvas
   * @return {number}
   */
  valToPos(value, scale, onCanvas) {}

  /**
   * @param {number} position
   * @param {string} scale
   * @return {number}
   */
  posToVal(position, scale) {}

  /** @param {{left: number, top: number}} place */
  setCursor(place) {}

  /**
   * @param {{left: number, top: number, width: number, height: number}} box
   * @param {boolean} withHooks
   */
  setSelect(box, withHooks) {}

  /** @param {boolean=} withPaths */
  redraw(withPaths) {}

  destroy() {}
}

/**
 * A line's lows and, if they differ, its highs.
 * @typedef {!Array<!Array<?number>>}
 */
let Sides;

/**
 * @typedef {{
 *   name: (string|undefined), step: number, pauses: !Array<number>, value: (!Sides|undefined),
 *   band: (!Sides|undefined), threshold: (!Sides|undefined), detected: (!Sides|undefined),
 *   price: (!Sides|undefined), doppler: (!Sides|undefined), detectedDoppler: (!Sides|undefined),
 *   volatility: (!Sides|undefined), valueAtRisk: (!Sides|undefined),
 *   spans: (!Array<number>|undefined), counts: (!Array<number>|undefined),
 *   breached: (!Sides|undefined),
 * }}
 */
let Strip;

/**
 * Each change is a time, and the milliseconds that the clock is ahead of UTC from then on.
 * @typedef {{name: string, changes: !Array<!Array<number>>}}
 */
let Clock;

/** @typedef {{written: !Clock, market: !Clock}} */
let Clocks;

/**
 * @typedef {{
 *   count: number, samples: !Array<number>, times: !Array<number>, value: !Array<number>,
 *   mean: !Array<number>, volatility: !Array<number>, lowerThreshold: !Array<?number>,
 *   upperThreshold: !Array<?number>, valueAtRisk: !Array<?number>,
 * }}
 */
let Marks;

/** @typedef {{level: ?number, detections: !Marks, breaches: !Marks, quantiles: !Strip}} */
let Events;

/**
 * @typedef {{
 *   radar: string, cellStep: number, dwellStep: number, cells: !Array<number>,
 *   keys: !Array<string>, times: !Array<number>, percents: !Array<!Array<number>>,
 * }}
 */
let RangeMap;

/**
 * @typedef {{
 *   key: (string|undefined), time: string, value: ?number, imag: ?number, score: ?number,
 *   pValue: ?number, at: number, threshold: ?number,
 * }}
 */
let DetectionRow;

/** @typedef {{model: ?number, ewma: ?number, rolling: ?number}} */
let Losses;

/**
 * @typedef {{
 *   nominal: number, realised: number, interval: !Array<number>, kupiec: number,
 *   christoffersenIndependence: number, trafficLight: (!Period|undefined),
 *   byYear: (!Array<!Period>|undefined),
 * }}
 */
let Coverage;

/** @typedef {{year: (number|undefined), samples: number, breaches: number, zone: string}} */
let Period;

/** @typedef {{lossOverShortfall: ?number, z2: number, pValue: number}} */
let ShortfallTest;

/**
 * @typedef {{
 *   qlike: !Losses, squaredError: !Losses,
 *   leftOut: {withoutModel: number, provisional: number, stale: number, withoutRivals: number},
 * }}
 */
let Scores;

/** @typedef {{samples: number, qlike: !Losses, alarms: !Coverage}} */
let PartScores;

/**
 * @typedef {{
 *   kind: string, model: string, lastWarning: string, series: !Strip, parameters: !Array<!Strip>,
 *   qq: !Array<!Array<?number>>, strongest: !Array<!DetectionRow>, dwells: !Strip,
 *   events: !Events, clocks: !Clocks,
 *   counts: {
 *     forecasts: number, detections: number, models: number, modelsWithWarnings: number,
 *     scores: (!Scores|undefined), dwells: (number|undefined), dwellDetections: (number|undefined),
 *     undecidedDwells: (number|undefined),
 *   },
 * }}
 */
let KeyPictures;

/**
 * @typedef {{
 *   key: string, detections: number, overNominal: ?number, dwellDetections: number,
 *   testsRisk: boolean, kupiec: ?number, independence: ?number, shortfall: ?number,
 *   overEwma: ?number, redYears: ?number,
 * }}
 */
let KeyRow;

/**
 * @typedef {{
 *   input: string, version: ?string, given: !Object<string, string>,
 *   defaults: !Object<string, string>,
 * }}
 */
let Run;

/**
 * @typedef {{
 *   samples: number, keyCount: number, detections: number, models: number, rejects: number,
 *   rejectsByReason: !Object<string, number>, keys: !Array<!KeyRow>, forecasts: number,
 *   dwells: (number|undefined), dwellDetections: (number|undefined),
 *   undecidedDwells: (number|undefined), radars: !Array<!RangeMap>, timeScale: string,
 *   warnings: !Array<string>, run: !Run,
 * }}
 */
let Overview;

/**
 * @typedef {{
 *   level: ?number, valueAtRisk: ?number, breaches: ?number, samples: number, zone: ?string,
 *   horizon: (?string|undefined), shortfall: (?number|undefined),
 * }}
 */
let Risk;

/**
 * @typedef {{
 *   key: string, alarms: number, lastAlarm: ?string, written: ?number, volatility: ?number,
 *   valueAtRisk: ?number, breaches: ?number, zone: ?string,
 * }}
 */
let LiveRow;

/** @typedef {{name: string, time: string}} */
let NextEvent;

/**
 * @typedef {{
 *   key: string, lastAlarm: ?string, volatility: ?number, complex: boolean, series: !Strip,
 *   dwells: !Strip, time: (string|undefined), written: number, onlyNewest: boolean,
 *   annual: ?number, level: ?number, valueAtRisk: ?number, breaches: ?number, samples: number,
 *   zone: ?string, lastBreach: ?string, risks: (!Array<!Risk>|undefined),
 *   event: (!NextEvent|undefined), missing: (number|undefined), memberCount: (number|undefined),
 *   members: (!Array<{
 *     key: string, amount: ?number, share: ?number, correlation: ?number, hedge: ?number,
 *     missing: boolean, time: ?string, event: (!NextEvent|undefined),
 *   }>|undefined),
 * }}
 */
let Shown;

/**
 * @typedef {{
 *   track: number, state: string, time: string, key: string, doppler: number, range: ?number,
 *   speed: ?number,
 * }}
 */
let LiveTrack;

/** @typedef {{kind: string, since: string, message: string}} */
let Problem;

/**
 * @typedef {{
 *   crowded: boolean, unreadable: number, keys: !Array<!LiveRow>, keyCount: number,
 *   matching: number, now: number, demo: boolean, problems: !Array<!Problem>,
 *   written: {
 *     forecasts: ?number, detections: ?number, models: ?number, rejects: ?number, dwells: ?number,
 *   },
 *   counts: {forecasts: number, detections: number, models: number, rejects: number, dwells: number},
 *   timeScale: string, radar: (!RangeMap|undefined),
 *   dwells: !Array<{
 *     key: string, time: string, doppler: number, statistic: number, threshold: number,
 *   }>,
 *   shown: (!Shown|undefined), tracks: (!Array<!LiveTrack>|undefined), off: !Array<string>,
 *   clocks: !Clocks, calendarFailure: string, checkpoint: (number|undefined),
 *   detections: !Array<!DetectionRow>,
 *   models: !Array<{
 *     key: string, time: string, version: number, parameters: !Object<string, ?number>,
 *     warnings: string,
 *   }>,
 *   reasons: !Array<{reason: string, count: number}>,
 *   rejects: !Array<{
 *     reason: string, key: string, message: string, place: string, written: number,
 *     excerpt: string,
 *   }>,
 * }}
 */
let BoardState;
