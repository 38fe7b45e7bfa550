/** @fileoverview The report. A key's data is parsed and drawn only when the key is chosen. */

/**
 * @param {string} id
 * @return {?}
 */
function embedded(id) {
  return JSON.parse(byId(id).textContent);
}

/**
 * @param {!Array<!Strip>} parameters
 * @param {!Strip} series Whose time axis they share, if it has one.
 * @return {!Array<!TimeChart>}
 */
function parameterCharts(parameters, series) {
  const timeline = series.pauses.length > 0 ? new Timeline(series) : undefined;
  const holders = parameters.map((strip) => element('div', element('h4', strip.name ?? '')));
  byId('parameters').replaceChildren(...holders);
  const estimate = plainLine(stroked('', 'accent', {width: 1.5}), (strip) => strip.value);
  return parameters.map(
      (strip, index) => new TimeChart(holders[index], 130, [estimate], strip, {timeline}));
}

/**
 * @param {!Run} run
 * @param {string} topic
 * @return {boolean}
 */
function isOff(run, topic) {
  return run.given[`topics.${topic}`]?.trim() === 'none';
}

/**
 * @param {!KeyPictures} pictures
 * @param {!Run} run
 * @return {string}
 */
function seriesHint(pictures, run) {
  const alone = hasOnlyDwells(pictures.counts);
  if (!alone && isOff(run, 'forecasts')) {
    return `topics.forecasts is none, so this run has no series and no scores. ${timeHint()}`;
  }
  const step = (alone ? pictures.dwells : pictures.series).step;
  const fewer = (/** !Marks */ marks, /** string */ name) => marks.samples.length === marks.count ?
      '' : `Only the ${formatCount(marks.samples.length)} strongest of ` +
      `${formatCount(marks.count)} ${name} are marked.`;
  return [
    alone || pictures.counts.scores?.qlike ? '' :
        'No sample had the forecast of a fitted model, which needs window.min samples.',
    step > 1 ? `Each point spans up to ${formatCount(step)} ${alone ? 'dwells' : 'samples'}, and ` +
        `shows their extremes.${alone ? '' : ' A marked sample has its own figures.'}` : '',
    fewer(pictures.events.detections, 'detections'),
    fewer(pictures.events.breaches, 'breaches'),
    ZOOM_HINT,
    timeHint(),
  ].filter(Boolean).join(' ');
}

/**
 * @param {{forecasts: number, detections: number, dwells: (number|undefined)}} counts
 * @return {boolean} Whether the line detector ran alone.
 */
function hasOnlyDwells(counts) {
  return counts.dwells !== undefined && counts.forecasts + counts.detections === 0;
}

/**
 * @typedef {{
 *   label: string, title: string, first: number, of: function(?): (?number|string),
 *   cell: function(?): !Content,
 * }}
 */
let KeyColumn;

/**
 * @param {number} p
 * @return {!Content} Short enough for the list of keys.
 */
function testCell(p) {
  const text = p < 0.001 ? '<0.001' : p.toFixed(p < 0.1 ? 3 : 2);
  return p < FAILING ? element('mark', text) : text;
}

/**
 * @param {!Overview} overview
 * @return {!Array<!KeyColumn>} A first click on any but the key puts the worst on top.
 */
function keyColumns(overview) {
  const column = (/** string */ label, /** string */ title, /** number */ first,
      /** function(!KeyRow): (?number|string) */ of, /** function(?): !Content */ cell) =>
    ({label, title, first, of, cell});
  const tested = overview.keys.some((row) => row.testsRisk) ? 'VaR breaches' : 'alarms';
  const key = column('Key', 'The name', 1, (row) => row.key, String);
  const lines =
      column('Lines', 'Dwells with a line', -1, (row) => row.dwellDetections, formatCount);
  const alarms = column('Alarms', 'Detections', -1, (row) => row.detections, formatCount);
  if (overview.dwells !== undefined) {
    return hasOnlyDwells(overview) ? [key, lines] : [key, lines, alarms];
  }
  const scores = [
    column('× nominal', 'The rate of alarms over detector.pfa', -1, (row) => row.overNominal,
        (ratio) => ratio.toFixed(2)),
    column('Rate p', `Kupiec's test of the rate of ${tested}`, 1, (row) => row.kupiec, testCell),
    column('Indep. p', `Christoffersen's test that ${tested} do not cluster`, 1,
        (row) => row.independence, testCell),
    column('ES p', 'The test of the expected shortfall', 1, (row) => row.shortfall, testCell),
    column('Red years', 'Years with a red Basel light, at any level and horizon', -1,
        (row) => row.redYears, (years) => years > 0 ? inZone(String(years), 'red') : '0'),
    column('Loss', 'QLIKE less that of EWMA; below 0 the model is better', -1,
        (row) => row.overEwma, (loss) => loss.toFixed(3)),
  ].filter((each) => overview.keys.some((row) => each.of(row) !== null));
  byId('key-hint').textContent = scores.length === 0 ? '' :
      `The p-values test the rate and the independence of ${tested}` +
      (overview.keys.some((row) => row.shortfall !== null) ? ', and the expected shortfall' : '') +
      `; red is below ${FAILING}. Loss is QLIKE less that of EWMA. Click a head to sort.`;
  return [key, alarms, ...scores];
}

/**
 * @param {{
 *   dwells: (number|undefined), dwellDetections: (number|undefined),
 *   undecidedDwells: (number|undefined),
 * }} counts
 * @return {!Object<string, string>} Nothing if the line detector was off.
 */
function dwellFigures(counts) {
  return counts.dwells === undefined ? {} : {
    'Dwells': formatCount(counts.dwells),
    'With a line': formatCount(counts.dwellDetections ?? 0),
    'Undecided': formatCount(counts.undecidedDwells ?? 0),
  };
}

/** The table of detections starts with so many rows, since thousands take seconds to lay out. */
const FIRST_DETECTIONS = 100;

/** One key's detections. A click on a time goes to it in the chart. */
class DetectionList {
  /** @param {!SeriesView} series */
  constructor(series) {
    /** @private {?KeyPictures} */
    this.pictures_ = null;
    /** @private {number} */
    this.listed_ = FIRST_DETECTIONS;
    const /** !Array<function(!DetectionRow): ?number> */ figures = [
      (row) => row.at, (row) => row.value, (row) => row.threshold,
      (row) => Math.abs(Number(row.score)), (row) => row.pValue,
    ];
    const columns = detectionHeaders().map((label, at) =>
      ({label, title: 'Sort by this column', first: [1, -1, -1, -1, 1][at], of: figures[at]}));
    /** @private @const {!SortColumn} */
    this.time_ = columns[0];
    /** @private @const {!Sorting} */
    this.sorting_ = new Sorting('detections', columns, 3, () => this.list_());
    onButton('detections', 'tbody', (at) => series.visit(at));
    byId('all-detections').addEventListener('click', () => {
      this.listed_ = Infinity;
      this.list_();
    });
  }

  /** @param {!KeyPictures} pictures */
  show(pictures) {
    this.pictures_ = pictures;
    this.time_.label = timeHeader();
    this.listed_ = FIRST_DETECTIONS;
    this.list_();
  }

  /** @private */
  list_() {
    const {strongest, counts} = /** @type {!KeyPictures} */ (this.pictures_);
    showTable('detections', this.sorting_.headers(), ['word'],
        this.sorting_.sorted(strongest).slice(0, this.listed_).map((row) => {
          const [time, ...others] = detectionCells(row);
          return [
            counts.forecasts > 0 ? tableButton(time, 'Show it in the chart', row.at) : time,
            ...others,
          ];
        }));
    this.sorting_.mark();
    byId('all-detections').hidden = strongest.length <= this.listed_;
    byId('all-detections').textContent = `List all ${formatCount(strongest.length)}`;
    byId('detection-hint').textContent = strongest.length === counts.detections ? '' :
        `This page has the ${formatCount(strongest.length)} strongest of ` +
        `${formatCount(counts.detections)}; the file of detections has all.`;
  }
}

/** The page of one run. */
class Report {
  /** @param {!Overview} overview */
  constructor(overview) {
    /** @private @const {!Overview} */
    this.overview_ = overview;
    /** @private @const {!SeriesView} */
    this.series_ = new SeriesView();
    /** @private @const {!DwellView} */
    this.dwells_ = new DwellView();
    /** @private @const {!MapView} */
    this.map_ = new MapView();
    /** @private @const {!DetectionList} */
    this.detections_ = new DetectionList(this.series_);
    /** @private @const {!Array<!KeyColumn>} */
    this.columns_ = keyColumns(overview);
    /** @private @const {!Sorting} */
    this.sorting_ = new Sorting('key-table', this.columns_, 0, () => this.listKeys());
    /** @private @const {!Array<!Chart|!TimeChart>} */
    this.charts_ = [];
  }

  /**
   * @return {number} The place of the chosen key, which is -1 if the report lacks it. Without a
   *     choice, that of the first key with the most lines.
   * @private
   */
  current_() {
    const key = chosenKey();
    const lines = this.overview_.keys.map((row) => row.dwellDetections);
    return key === null ? lines.indexOf(Math.max(...lines)) :
        this.overview_.keys.findIndex((row) => row.key === key);
  }

  /** Sorts and lists the keys. */
  listKeys() {
    const keys = this.overview_.keys;
    const found = keys.filter((row) => row.key.toLowerCase().includes(keyFilter().toLowerCase()));
    const cells = (/** !KeyRow */ row) =>
      this.columns_.map(({of, cell}) => of(row) === null ? NOTHING : cell(of(row)));
    showKeys(this.sorting_.headers(), this.sorting_.sorted(found), cells, found.length,
        keys[this.current_()]?.key ?? null);
    this.sorting_.mark();
  }

  /** Draws the chosen key, or says that there is no such key. */
  showKey() {
    const {keys, keyCount} = this.overview_;
    const current = this.current_();
    this.listKeys();
    byId('keys').hidden = keys.length < 2 && current >= 0;
    revealCurrentKey();
    byId('main').classList.toggle('keyless', current < 0);
    byId('key').textContent = keys[current]?.key ?? chosenKey();
    this.charts_.splice(0).forEach((chart) => chart.remove());
    if (current >= 0) {
      this.draw_(keys[current].key, embedded(`key${current}`));
      return;
    }
    this.series_.clear();
    this.dwells_.show('', undefined);
    this.map_.show(undefined, '');
    showFigures('key-figures', {});
    showFailures(undefined);
    byId('series-hint').textContent = 'This report has no such key. Choose one from the list' +
        (keys.length < keyCount ? ', or backtest this one alone.' : '.');
  }

  /**
   * @param {string} key
   * @param {!KeyPictures} pictures
   * @private
   */
  draw_(key, pictures) {
    const counts = pictures.counts;
    const alone = hasOnlyDwells(counts);
    const run = this.overview_.run;
    chooseClock(pictures.clocks, counts.forecasts ? pictures.series : pictures.parameters[0]);
    showFailures(counts.scores);
    byId('run-warnings').replaceChildren(
        ...this.overview_.warnings.map((text) => element('li', withLocalTimes(text))));
    showFigures('key-figures', Object.assign(alone ? {} : {
      'Model': pictures.model || (isOff(run, 'models') ? 'topic off' : NOTHING),
      'Forecasts': isOff(run, 'forecasts') ? 'topic off' : formatCount(counts.forecasts),
      'Detections': formatCount(Math.max(counts.detections, pictures.events.detections.count)),
    }, dwellFigures(counts)));
    byId('detection-card').hidden = alone || isOff(run, 'detections');
    this.map_.show(this.overview_.radars.find((map) => cellOf(key, map) !== null), key);
    this.dwells_.show(key, pictures.dwells);
    if (!counts.forecasts) {
      this.series_.clear();
    } else {
      this.series_.show(key, pictures.series, pictures.kind === 'iq', pictures.events.level,
          pictures.events);
    }
    byId('series-hint').textContent = seriesHint(pictures, run);
    byId('warnings').textContent = pictures.lastWarning &&
        `${formatCount(counts.modelsWithWarnings)} of ${formatCount(counts.models)} ` +
        `model updates had a warning. The last: ${withLocalTimes(pictures.lastWarning)}`;
    byId('parameter-card').hidden = counts.models === 0;
    byId('model-cards').hidden = !counts.scores?.qlike;
    byId('risk-card').hidden = true;
    this.charts_.push(...parameterCharts(pictures.parameters, pictures.series));
    if (counts.scores?.qlike) {
      showScores(counts.scores);
      this.charts_.push(qqChart(byId('qq'), pictures.qq));
    }
    this.detections_.show(pictures);
  }
}

/** @param {!Run} run */
function showRun(run) {
  const list = (/** string */ id, /** !Object<string, string> */ settings) =>
    byId(id).replaceChildren(
        ...Object.keys(settings).sort().map((name) => element('li', `${name}: ${settings[name]}`)));
  byId('subject').textContent = run.input ? `report on ${run.input}` : 'report';
  document.title = `volstream ${byId('subject').textContent}`;
  byId('run').textContent =
      `Made by ${run.version ? `volstream ${run.version}` : 'a development build of volstream'}` +
      (run.input ? ` from ${run.input}` : '') + ', with ' +
      (Object.keys(run.given).length > 0 ? 'these settings:' : 'the default settings.');
  list('given', run.given);
  list('defaults', run.defaults);
}

/** @param {!Overview} overview */
function showOverview(overview) {
  const shown = overview.keys.length;
  const total = (/** string */ topic, /** number */ count) =>
    isOff(overview.run, topic) ? 'topic off' : formatCount(count);
  timeScale = overview.timeScale;
  showRun(overview.run);
  showFigures('totals', Object.assign({
    'Samples': formatCount(overview.samples),
    'Keys': formatCount(overview.keyCount),
  }, hasOnlyDwells(overview) ? {} : {
    'Detections': total('detections', overview.detections),
    'Model updates': total('models', overview.models),
  }, dwellFigures(overview), {'Rejects': formatCount(overview.rejects)}));
  const reasons = Object.keys(overview.rejectsByReason).map(
      (reason) => `${formatCount(overview.rejectsByReason[reason])} ${reason}`);
  byId('notice').textContent = [
    shown === 0 ? 'No key gave a record.' : '',
    shown < overview.keyCount ?
        `This page has the first ${formatCount(shown)} keys by name; summary.json has all.` : '',
    reasons.length > 0 ? `Rejected: ${reasons.join(', ')}. See rejects.jsonl.` : '',
  ].join(' ').trim();
  byId('warning-card').hidden = overview.warnings.length === 0;
  byId('keys').hidden = true;
  byId('main').hidden = shown === 0;
  if (shown > 0) {
    const report = new Report(overview);
    byId('filter').addEventListener('input', () => report.listKeys());
    window.addEventListener('hashchange', () => report.showKey());
    report.showKey();
  }
}

showOverview(embedded('overview'));
