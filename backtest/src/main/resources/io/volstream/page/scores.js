/** @fileoverview The report's tables of losses and tests. */

/** @param {!Scores} scores */
function showScores(scores) {
  const losses = (/** string */ name, /** !Losses */ of, /** number */ digits) =>
    [name, ...[of.model, of.ewma, of.rolling].map((loss) => formatNumber(loss, digits))];
  showTable('losses', ['Loss of the variance', 'Model', 'EWMA', 'Rolling'], ['word'],
      [losses('QLIKE', scores.qlike, 5), losses('Squared error', scores.squaredError, 4)]);
  const left = scores.leftOut;
  byId('left-out').textContent = `Left out: ${formatCount(left.withoutModel)} samples without a ` +
      `model, ${formatCount(left.provisional)} with a provisional one, ` +
      `${formatCount(left.stale)} in halts, and from the losses ` +
      `${formatCount(left.withoutRivals)} before the rivals had a forecast.`;
  const tests = Object.entries(scores).filter(([name]) => /^(alarms|valueAtRisk)/.test(name));
  showTable('coverage', ['Events', 'Nominal', 'Seen', '95% interval', 'Kupiec', 'Independence'],
      ['word'], tests.map(([name, value]) => {
        const test = /** @type {!Coverage} */ (value);
        return [
          name === 'alarms' ? 'Alarms' : `Beyond VaR${overHorizon(name)}`,
          formatPercent(test.nominal),
          formatPercent(test.realised),
          test.interval.map(formatPercent).join(' to '),
          formatP(test.kupiec),
          formatP(test.christoffersenIndependence),
        ];
      }));
  showParts(scores);
  showRisk(scores);
}

/** @param {!Scores} scores */
function showParts(scores) {
  const labels = {
    'ordinary': 'Ordinary', 'events': 'At events', 'gaps': 'Over gaps',
    'provisional': 'Provisional',
  };
  const all = new Map(Object.entries(scores));
  const rows = Object.entries(labels).filter(([name]) => all.has(name)).map(([name, label]) => {
    const part = /** @type {!PartScores} */ (all.get(name));
    const risk = Object.entries(part).find(([figure]) => figure.startsWith('valueAtRisk'));
    return [
      String(label),
      formatCount(part.samples),
      formatNumber(part.qlike.model, 5),
      formatNumber(part.qlike.ewma, 5),
      formatPercent(part.alarms.realised),
      formatPercent(/** @type {!Coverage} */ (risk?.[1]).realised),
    ];
  });
  byId('parts-table').hidden = rows.length === 0;
  showTable('parts', ['Samples', 'Count', 'QLIKE', 'Of EWMA', 'Alarms', 'Beyond VaR'], ['word'],
      rows);
}

/**
 * @param {string} name A score's, such as valueAtRisk_0.01_10.
 * @return {string}
 */
function overHorizon(name) {
  const horizon = name.split('_')[2];
  return horizon ? ` over ${horizon}` : '';
}

/** @param {!Scores} scores */
function showRisk(scores) {
  const all = new Map(Object.entries(scores));
  const names = [...all.keys()].filter((name) => name.startsWith('expectedShortfall'));
  const breaches = (/** string */ name) =>
    /** @type {!Coverage} */ (all.get(name.replace('expectedShortfall', 'valueAtRisk')));
  byId('risk-card').hidden = names.length === 0;
  showTable('shortfall', ['Level', 'Loss over shortfall', 'Z2', 'p-value', 'Basel light'],
      ['word'], names.map((name) => {
        const test = /** @type {!ShortfallTest} */ (all.get(name));
        const light = breaches(name).trafficLight;
        return [
          formatPercent(breaches(name).nominal) + overHorizon(name),
          formatNumber(test.lossOverShortfall, 3),
          formatNumber(test.z2, 2),
          formatP(test.pValue),
          light ? `${light.zone}: ${light.breaches} in the last ${light.samples}` : NOTHING,
        ];
      }));
  const years = names.length > 0 && breaches(names[0]).byYear || [];
  showTable('years', ['Year', 'Samples', 'Breaches', 'Basel light'], ['word'],
      years.map((period) => [
        String(period.year), formatCount(period.samples), formatCount(period.breaches), period.zone,
      ]));
}
