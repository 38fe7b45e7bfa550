/** @fileoverview The dashboard. It asks its server for the whole state, once a second. */

/** The milliseconds between an answer and the next question. */
const REFRESH_MS = 1000;

/** A server that takes longer over an answer counts as hung. */
const PATIENCE_MS = 3000;

/**
 * @param {!BoardState} state
 * @return {string}
 */
function boardNotice(state) {
  return [
    state.keyCount === 0 ? 'Waiting for forecasts and detections.' : '',
    state.crowded ? 'There are too many keys to keep a chart of each. Those with the latest ' +
        'alarms have one, and any other gets one when you choose it.' : '',
    state.calendarFailure ? `The calendar cannot be read: ${state.calendarFailure}.` : '',
    state.unreadable > 0 ?
        `Messages skipped as not volstream's: ${formatCount(state.unreadable)}.` : '',
  ].join(' ').trim();
}

/**
 * @param {!Array<!Problem>} problems
 * @param {number} now By the server's clock, as are all times of writing.
 */
function showProblems(problems, now) {
  const calm = ['starting', 'quiet', 'ended'];
  const isFault = problems.some(({kind}) => !calm.includes(kind));
  byId('problems').textContent = problems.map(({message, since}) => `${message} Since ` +
      `${formatUtc(Date.parse(since))} UTC, ${formatAge(now - Date.parse(since))} ago.`)
      .join(' ');
  byId('problems').classList.toggle('fault', isFault);
  document.title = `${isFault ? '(!) ' : ''}volstream dashboard`;
}

/**
 * @param {string} figure
 * @param {?number|undefined} written
 * @param {number} now
 * @return {!Array<string>} The figure, and its age if it has one.
 */
function withAge(figure, written, now) {
  return written == null ? [figure] : [figure, `${formatAge(now - written)} ago`];
}

/** @param {!BoardState} state */
function showRecent(state) {
  const {dwells, forecasts, detections, models} = state.counts;
  byId('line-card').hidden = dwells === 0;
  byId('detection-card').hidden =
      state.off.includes('detections') || (dwells > 0 && forecasts + detections === 0);
  byId('model-card').hidden =
      state.off.includes('models') || (dwells > 0 && forecasts + models === 0);
  updateTable('lines', ['Key', timeHeader(), dopplerHeader(), 'Statistic', 'Threshold'],
      ['word', 'word'], state.dwells.map((row) => [keyLink(row.key), formatTime(row.time),
        formatDoppler(row.doppler), formatNumber(row.statistic), formatNumber(row.threshold)]));
  updateTable('detections', ['Key', ...detectionHeaders()], ['word', 'word'],
      state.detections.map((row) => [keyLink(row.key ?? ''), ...detectionCells(row)]));
  updateTable('models', ['Key', timeHeader(), 'Version', 'Parameters and warnings'],
      ['word', 'word', '', 'prose'], state.models.map((row) => {
        const parameters = Object.keys(row.parameters).map(
            (name) => `${name}\u00a0${formatNumber(row.parameters[name], 3)}`);
        return [keyLink(row.key), formatTime(row.time), formatCount(row.version),
          [parameters.join(', '), withLocalTimes(row.warnings)].filter(Boolean).join('; ')];
      }));
}

/**
 * @param {!BoardState} state
 * @param {string} chosen The reason whose rejects are listed in full.
 */
function showRejects(state, chosen) {
  byId('reasons').hidden = state.reasons.length === 0;
  showFigures('reasons', Object.fromEntries(state.reasons.map(({reason, count}) => {
    const button = element('button', formatCount(count));
    button.setAttribute('value', reason);
    button.setAttribute('aria-pressed', reason === chosen);
    return [reason, button];
  })));
  showContent(byId('reject-hint'), state.reasons.length === 0 ? '' : chosen ?
      'These are the last 100 at most; "volstream tail rejects --from-beginning" prints all.' :
      'These are the last three of each reason. Click a count for more.');
  updateTable('rejects', ['Reason', 'Rejected (UTC)', 'Why', 'Excerpt'],
      ['word', 'word', 'prose', 'prose excerpt'], state.rejects.map((row) => [
        row.reason,
        formatUtc(row.written),
        element('span', row.message, element('small', [row.key && `Key ${row.key}`, row.place]
            .filter(Boolean).join(', at '))),
        row.excerpt || NOTHING,
      ]));
}

/**
 * @param {!BoardState} state
 * @param {!Array<!Problem>} problems
 * @param {number} now
 */
function showTotals(state, problems, now) {
  const {counts, written} = state;
  const total = (/** string */ topic, /** number */ count, /** ?number */ last) =>
    count === 0 && state.off.includes(topic) ? 'topic off' : withAge(formatCount(count), last, now);
  const job = problems.some(({kind}) => kind === 'job') ? element('mark', 'stopped') :
      problems.length > 0 ? 'unknown' : 'alive';
  updateFigures('totals', Object.assign(state.checkpoint === undefined ? {} : {
    'Job': [job, `seen ${formatAge(now - state.checkpoint)} ago`],
  }, {
    'Keys': formatCount(state.keyCount),
    'Forecasts': total('forecasts', counts.forecasts, written.forecasts),
    'Detections': total('detections', counts.detections, written.detections),
    'Model updates': total('models', counts.models, written.models),
    'Rejects': total('rejects', counts.rejects, written.rejects),
  }, counts.dwells > 0 ? {'Dwells': total('dwells', counts.dwells, written.dwells)} : {}));
}

/**
 * @param {!BoardState} state
 * @param {?string} chosen
 * @return {string}
 */
function chartHint(state, chosen) {
  const shown = state.shown;
  const samples = shown?.series.pauses.length;
  const dwells = shown?.dwells.pauses.length;
  if (!samples && !dwells) {
    return chosen === null ? 'No forecast has come so far.' : 'No forecast of this key is known.';
  }
  return [
    !samples ? `The last ${dwells} dwells.` : !shown.onlyNewest ? `The last ${samples} samples.` :
        'This is the newest forecast. The dashboard has not kept the earlier ones of this key.',
    timeHint(),
    ZOOM_HINT,
    'A chart stands still while it is zoomed.',
    chosen === null ? 'Otherwise it follows the latest alarm until you choose a key.' : '',
  ].filter(Boolean).join(' ');
}

/** The page of a running job. */
class Dashboard {
  constructor() {
    /** @private @const {!SeriesView} */
    this.series_ = new SeriesView();
    /** @private @const {!DwellView} */
    this.dwells_ = new DwellView();
    /** @private @const {!MapView} */
    this.map_ = new MapView();
    /** @private @const {!KeyList} */
    this.keys_ = new KeyList(() => this.refresh());
    /** @private {string} The reason whose rejects are listed in full. */
    this.reason_ = '';
    byId('reasons').addEventListener('click', (event) => {
      const reason = /** @type {!Element} */ (event.target).getAttribute('value') ?? this.reason_;
      this.reason_ = reason === this.reason_ ? '' : reason;
      this.refresh();
    });
    /** @private {number} */
    this.asked_ = 0;
    /** @private {number} */
    this.timer_ = 0;
    /** @private {?BoardState} */
    this.state_ = null;
    /** @private {number} When the last answer came, by this computer's clock. */
    this.answered_ = Date.now();
    /** @private {string} The name of the last question's error, if it had one. */
    this.failure_ = '';
  }

  /**
   * @return {?string} The chosen key or, while the reader looks closely at one, that one.
   * @private
   */
  wanted_() {
    const held = isHeld() || isSelected('main');
    return chosenKey() ?? (held ? this.state_?.shown?.key ?? null : null);
  }

  /** Fetches and shows the state, now and from then on. An answer that is overtaken is dropped. */
  async refresh() {
    window.clearTimeout(this.timer_);
    const turn = ++this.asked_;
    const key = this.wanted_();
    const listed = this.keys_.query();
    const query = new URLSearchParams(
        [...listed, ['reason', this.reason_], ...(key === null ? [] : [['key', key]])]);
    let failure = '';
    const /** ? */ state = await fetch(`state?${query}`, {signal: AbortSignal.timeout(PATIENCE_MS)})
        .then((response) => response.ok ? response.json() : Promise.reject(new Error()))
        .catch((error) => {
          failure = /** @type {!Error} */ (error).name;
        });
    if (turn !== this.asked_) {
      return;
    }
    // A zoom may have begun while the answer was on its way.
    const overtaken = key !== this.wanted_();
    this.timer_ = window.setTimeout(() => this.refresh(), overtaken ? 0 : REFRESH_MS);
    this.failure_ = failure;
    if (state && !overtaken) {
      this.state_ = state;
      this.answered_ = Date.now();
      this.keys_.take(state.keys, JSON.stringify(listed));
      this.show_(state);
    }
    this.tick();
  }

  /** Shows the ages, which go on growing when no answer comes. */
  tick() {
    const state = this.state_;
    const then = state?.now ?? this.answered_;
    const now = then + Date.now() - this.answered_;
    const problems = this.failure_ ? [this.silence_(then)] : state?.problems ?? [];
    showProblems(problems, now);
    if (state) {
      showTotals(state, problems, now);
      this.keys_.show(state, now);
      updateFigures('key-figures', keyFigures(state.shown, now));
    }
  }

  /**
   * @param {number} since
   * @return {!Problem}
   * @private
   */
  silence_(since) {
    const hung = this.failure_ === 'TimeoutError';
    const ended = Boolean(this.state_?.demo) && !hung;
    const cause = ended ? 'The demo has ended.' : `The dashboard's server at ${location.host} ` +
        (hung ? 'does not answer.' : 'cannot be reached.');
    return this.state_?.problems.find(({kind}) => kind === 'ended') ?? {
      kind: ended ? 'ended' : 'server',
      since: new Date(since).toISOString(),
      message: `${cause} The figures are the last that it sent.`,
    };
  }

  /**
   * @param {!BoardState} state
   * @private
   */
  show_(state) {
    const shown = state.shown;
    const chosen = chosenKey();
    timeScale = state.timeScale;
    chooseClock(state.clocks, shown?.series);
    showContent(byId('notice'), boardNotice(state));
    showContent(byId('key'), shown?.key ?? chosen ?? 'No key yet');
    showContent(byId('series-hint'), chartHint(state, chosen));
    showLiveRisk(shown);
    showBook(shown);
    showTracks(state.tracks ?? []);
    showRecent(state);
    showRejects(state, this.reason_);
    this.map_.show(state.radar, shown?.key ?? chosen ?? '');
    this.dwells_.show(shown?.key ?? '', shown?.dwells);
    if (shown && shown.series.pauses.length > 0) {
      this.series_.show(shown.key, shown.series, shown.complex, shown.level);
    } else {
      this.series_.clear();
    }
  }
}

const dashboard = new Dashboard();
byId('filter').addEventListener('input', () => dashboard.refresh());
window.addEventListener('hashchange', () => {
  window.getSelection().removeAllRanges();
  dashboard.refresh();
});
window.setInterval(() => dashboard.tick(), REFRESH_MS);
dashboard.refresh();
