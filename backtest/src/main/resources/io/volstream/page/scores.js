/** @fileoverview The report's tables of losses and tests. */

/** A test fails below this p-value. */
const FAILING = 0.05;

/**
 * @param {number} p
 * @return {!Content}
 */
function markedP(p) {
  return p < FAILING ? element('mark', formatP(p)) : formatP(p);
}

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
          markedP(test.kupiec),
          markedP(test.christoffersenIndependence),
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
          markedP(test.pValue),
          light ? inZone(`${light.zone}: ${light.breaches} in the last ${light.samples}`,
              light.zone) : NOTHING,
        ];
      }));
  showYears(riskTests(scores).filter(({test}) => test.byYear?.length));
}

/**
 * @param {!Scores} scores
 * @return {!Array<{label: string, test: !Coverage, shortfall: (!ShortfallTest|undefined)}>} Those
 *     of each level and horizon.
 */
function riskTests(scores) {
  const all = new Map(Object.entries(scores));
  return [...all.keys()].filter((name) => name.startsWith('valueAtRisk')).map((name) => ({
    label: formatPercent(Number(name.split('_')[1])) + overHorizon(name),
    test: /** @type {!Coverage} */ (all.get(name)),
    shortfall: /** @type {!ShortfallTest|undefined} */ (
      all.get(name.replace('valueAtRisk', 'expectedShortfall'))),
  }));
}

/** @param {!Array<{label: string, test: !Coverage}>} tests Those that have years. */
function showYears(tests) {
  const periods = tests.flatMap(({test}) => test.byYear ?? []);
  const years = [...new Set(periods.map(({year}) => year))].sort((a, b) => a - b);
  byId('year-card').hidden = years.length === 0;
  showTable('years', ['Year', 'Samples', ...tests.map(({label}) => label)], ['word'],
      years.map((year) => [
        String(year),
        formatCount(periods.find((period) => period.year === year).samples),
        ...tests.map(({test}) => {
          const period = test.byYear.find((each) => each.year === year);
          return period ? inZone(`${period.breaches} ${period.zone}`, period.zone) : NOTHING;
        }),
      ]));
}

/** @param {!Scores|undefined} scores Its failures stand above the chart. */
function showFailures(scores) {
  const failures = (scores ? riskTests(scores) : []).flatMap(({label, test, shortfall}) => {
    const zone = test.trafficLight?.zone ?? 'green';
    const yearsIn = (/** string */ wanted) =>
      (test.byYear ?? []).filter((period) => period.zone === wanted).map(({year}) => year);
    const [red, yellow] = ['red', 'yellow'].map(yearsIn);
    const findings = [
      zone !== 'green' && inZone(`${zone} at the end`, zone),
      red.length > 0 && inZone(`red in ${red.join(', ')}`, 'red'),
      yellow.length > 0 && inZone(`yellow in ${yellow.join(', ')}`, 'yellow'),
      test.kupiec < FAILING && element('mark', `breached at ${formatPercent(test.realised)}`),
      test.christoffersenIndependence < FAILING && element('mark', 'breaches cluster'),
      (shortfall?.pValue ?? 1) < FAILING && element('mark', 'shortfall too small'),
    ].filter(Boolean).flatMap((finding) => ['; ', finding]).slice(1);
    return findings.length === 0 ? [] : [element('li', `Value at risk, ${label}: `, ...findings)];
  });
  byId('failures').replaceChildren(...failures);
}
