/** @fileoverview What the dashboard says of one key: its risk, its book, and its radar's tracks. */

/**
 * @param {string} id
 * @param {!Object<string, !Content|!Array<!Content>>} figures
 */
function updateFigures(id, figures) {
  if (!isSelected(id)) {
    showFigures(id, figures);
  }
}

/**
 * @param {string} id
 * @param {!Array<string>} headers
 * @param {!Array<string>} classes
 * @param {!Array<!Array<!Content>>} rows
 */
function updateTable(id, headers, classes, rows) {
  if (!isSelected(id)) {
    showTable(id, headers, classes, rows);
  }
}

/**
 * @param {!Shown} shown
 * @return {string} The usual time from one sample to the next, which is what a forecast spans.
 */
function sampleSpan(shown) {
  const step = stepOf(shown.series, 0.5) ?? 0;
  if (step === 0 || !['dates', 'seconds'].includes(timeScale)) {
    return '1 sample';
  }
  const /** !Array<!Array<?>> */ units =
      [[DAY, 'day'], [36e5, 'h'], [6e4, 'min'], [1000, 's'], [0, 'ms']];
  const [size, name] = units.filter(([least]) => step >= least)[0];
  const count = formatNumber(step / (size || 1), 2);
  return `${count} ${name === 'day' && count !== '1' ? 'days' : name}`;
}

/**
 * @param {!Risk} risk
 * @return {!Content}
 */
function lightOf(risk) {
  return risk.zone === null ? NOTHING :
      inZone(`${risk.breaches} in ${risk.samples}, ${risk.zone}`, risk.zone);
}

/**
 * @param {!Shown|undefined} shown
 * @param {number} now
 * @return {!Object<string, !Content|!Array<!Content>>} Without those that the key lacks.
 */
function keyFigures(shown, now) {
  if (!shown) {
    return {};
  }
  const /** !Object<string, !Content|!Array<!Content>> */ figures = {};
  if (shown.time !== undefined) {
    figures['Next volatility'] = [formatNumber(shown.volatility), `over ${sampleSpan(shown)}`];
    if (shown.annual !== null) {
      figures['Annual'] = formatNumber(shown.annual);
    }
    if (shown.level !== null) {
      figures[`${formatPercent(shown.level)} value at risk`] =
          [formatNumber(shown.valueAtRisk), `over ${sampleSpan(shown)}`];
      figures['Breaches'] =
          [lightOf(shown), ...(shown.lastBreach ? [`last ${formatTime(shown.lastBreach)}`] : [])];
    }
    figures['Last sample'] =
        [formatTime(shown.time), `written ${formatAge(now - shown.written)} ago`];
  }
  figures['Last alarm'] = formatTime(shown.lastAlarm ?? NOTHING);
  if (shown.event) {
    figures['Next event'] = [shown.event.name, formatTime(shown.event.time)];
  }
  return figures;
}

/** @param {!Shown|undefined} shown */
function showLiveRisk(shown) {
  const risks = [...shown?.risks ?? []].sort((a, b) =>
    (a.horizon ?? '').localeCompare(b.horizon ?? '', 'en', {numeric: true}) || a.level - b.level);
  const span = (/** ?string */ horizon) => horizon === null && shown ? sampleSpan(shown) :
      /\d$/.test(horizon) ? `${horizon} samples` : String(horizon);
  byId('risk-card').hidden = risks.length === 0;
  updateTable('risks', ['Level', 'Horizon', 'Value at risk', 'Expected shortfall', 'Breaches'],
      ['word', 'word'], risks.map((risk) => [
        formatPercent(Number(risk.level)), span(risk.horizon), formatNumber(risk.valueAtRisk),
        formatNumber(risk.shortfall), lightOf(risk),
      ]));
}

/** @param {!Shown|undefined} shown */
function showBook(shown) {
  const members = shown?.members ?? [];
  const count = shown?.missing ?? 0;
  const missing = members.filter((member) => member.missing).map((member) => member.key);
  const unnamed = count - missing.length;
  const names = unnamed > 0 ? [...missing, `${unnamed} of its members`] : missing;
  showContent(byId('failures'), count === 0 ? '' : element('li', 'The book goes on without ' +
      `${names.join(', ')}. A silent member counts as unchanged, but its risk stays in.`));
  byId('book-card').hidden = members.length === 0;
  updateTable('members',
      ['Member', 'Holding', 'Share of risk', 'Correlation', 'Best hedge', 'Next event'],
      ['word', '', '', '', '', 'word'], members.map((member) => [
        !member.missing ? keyLink(member.key) : element('span', keyLink(member.key),
            element('mark', member.time ? `silent since ${formatTime(member.time)}` : 'silent')),
        formatNumber(member.amount, 5),
        member.share === null ? NOTHING : formatPercent(member.share),
        formatNumber(member.correlation, 2),
        formatNumber(member.hedge),
        member.event ? `${member.event.name}, ${formatTime(member.event.time)}` : NOTHING,
      ]));
  showContent(byId('book-hint'), members.length < (shown?.memberCount ?? 0) ?
      `These are the largest risks of ${formatCount(Number(shown?.memberCount))} members.` :
      members.some((member) => member.share !== null) ? '' :
      'The shares come with the contributions. For weights, name topics.contributions.');
}

/** @param {!Array<!LiveTrack>} tracks */
function showTracks(tracks) {
  byId('track-card').hidden = tracks.length === 0;
  updateTable('tracks',
      ['Track', 'Cell', timeHeader(), dopplerHeader(), 'Range (m)', 'Speed (m/s)'],
      ['word', 'word', 'word'], tracks.map((row) => [
        `${row.track}, ${row.state}`, keyLink(row.key), formatTime(row.time),
        formatDoppler(row.doppler), formatNumber(row.range, 5), formatNumber(row.speed, 3),
      ]));
}
