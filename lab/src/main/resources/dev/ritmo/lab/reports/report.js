// Draws a report from the JSON in the page. Text from the recording only ever becomes text nodes.
(() => {
  'use strict';

  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId('data').textContent);
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  const INK = '#1f5fbf';
  const INVALID = -32768;
  const TITLES = {
    hr: 'heart rate, a minute', pause: 'longest recent pause, s', irregularity: 'of the last 32 intervals',
    turning: 'share of intervals at a turn', sampen: 'sample entropy', apen: 'approximate entropy',
    permen: 'permutation entropy', lzc: 'Lempel-Ziv complexity', plzc: 'the same, of ordinal patterns',
    dfa: 'scaling exponent', dfa1: 'at short scales', dfa2: 'at long scales', amplitude: 'root mean square',
    linelength: 'distance travelled a second', kurtosis: 'of the slopes', sharpness: 'share of power over 10 Hz',
    frequency: 'dominant, Hz', periodicity: 'at 120 to 430 a minute', spikeFraction: 'spikes, or ectopic intervals',
    fuzzyen: 'fuzzy entropy', gapen: 'Gaussian approximate entropy', hurst: 'Hurst exponent', d2: 'correlation dimension',
    k2: 'correlation entropy', lle: 'largest Lyapunov exponent', surrogate: 'deviations from linear surrogates',
    mplzc: 'complexity across channels', sdnn: 'deviation of the intervals, s', rmssd: 'of successive differences, s',
    f0: 'fundamental, Hz', hnr: 'harmonics over noise, dB', zcr: 'zero crossings a second',
  };

  // A channel too short for a window has a waveform and no trend. A derived one has a trend and no waveform.
  const channels = [...new Map([...data.waves, ...data.trends]
    .map(({ bed, channel, kind }) => [JSON.stringify([bed, channel]), { bed, channel, kind }])).values()];
  const severalBeds = new Set(channels.map((each) => each.bed)).size > 1;
  const same = (a) => (b) => a.bed === b.bed && a.channel === b.channel;
  const inBed = (bed, text) => (severalBeds ? `${bed}: ${text}` : text);
  const state = { channel: channels[0], from: 0 };
  const plots = { wave: [], trends: [] };

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
  }

  function clock(seconds) {
    const whole = Math.floor(Math.max(0, seconds));
    const two = (n) => String(n).padStart(2, '0');
    const minutes = Math.floor(whole / 60);
    return `${data.seconds < 3600 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
  }

  const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
  const width = () => Number(byId('width').value);
  const percent = (seconds) => `${100 * Math.max(0, seconds) / data.seconds}%`;

  function plot(group, parent, height, range, series, columns, decorate) {
    const grid = { stroke: colour('line'), width: 1 };
    const made = new uPlot({
      width: parent.clientWidth,
      height,
      legend: { show: false },
      cursor: { drag: { x: false }, y: false },
      scales: { x: { time: false, range: () => range } },
      axes: [
        { grid, size: 30, space: 70, incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400, 604800],
          values: (_, ticks) => ticks.map(clock) },
        { grid, size: 58, space: 24, values: (_, ticks) => ticks.map((tick) => Number(tick.toPrecision(4))) },
      ],
      series: [{}, ...series.map((each) => ({ width: 1.2, points: { show: false }, ...each }))],
      hooks: { draw: [(u) => {
        u.ctx.save();
        u.ctx.beginPath();
        u.ctx.rect(u.bbox.left, u.bbox.top, u.bbox.width, u.bbox.height);
        u.ctx.clip();
        decorate(u, (seconds) => u.valToPos(seconds, 'x', true));
        u.ctx.restore();
      }] },
    }, columns, parent);
    plots[group].push(made);
    return made;
  }

  function clear(group, ...ids) {
    plots[group].splice(0).forEach((old) => old.destroy());
    ids.forEach((id) => byId(id).replaceChildren());
  }

  /** The samples of some pieces between two times, with null between pieces that do not meet. */
  function unpack(pieces, from, to) {
    const [times, values, spikes] = [[], [], []];
    for (const piece of pieces) {
      const bytes = new DataView(Uint8Array.from(atob(piece.counts), (c) => c.charCodeAt(0)).buffer);
      const repaired = new Set(piece.spikes);
      for (let i = 0; 2 * i < bytes.byteLength; i++) {
        const time = piece.at + i / piece.rateHz;
        if (time < from || time > to || time <= times.at(-1)) continue;
        const steps = bytes.getInt16(2 * i, true);
        const broken = steps === INVALID || time - times.at(-1) > 0.2 + 1 / piece.rateHz;
        times.push(time);
        values.push(broken ? null : piece.middle + steps * piece.step);
        spikes.push(repaired.has(i) ? values.at(-1) : null);
      }
    }
    return [times, values, spikes];
  }

  function drawWave() {
    clear('wave', 'wave');
    const [from, to] = [state.from, state.from + width()];
    const { bed, kind } = state.channel;
    const lead = kind === 'rr' ? channels.find((each) => each.bed === bed && each.kind === 'ecg') : state.channel;
    const own = lead ? data.waves.filter(same(lead)) : [];
    const pieces = own.filter((piece) => piece.at <= to && piece.at + 0.375 * piece.counts.length / piece.rateHz > from);
    const unit = pieces[0]?.unit ? `, in ${pieces[0].unit}` : '';
    byId('shown').textContent = `${lead ? `${lead.channel} from ` : ''}${clock(from)} to ${clock(to)}${unit}`;
    document.querySelectorAll('.cursor').forEach((cursor) => { cursor.style.left = percent(from + width() / 2); });
    if (pieces.length === 0) {
      byId('wave').append(element('p', 'empty', own.length === 0 ? 'This channel has no waveform.'
        : 'The page has no samples here. Of a long recording it holds the start, and the time around alerts and changes.'));
      return;
    }
    const beats = (lead.kind === 'ecg' && data.beats.find((each) => each.bed === bed)?.times) || [];
    const dots = { paths: () => null, points: { show: true, size: 5, fill: colour('high'), stroke: colour('high') } };
    plot('wave', byId('wave'), 260, [from, to], [{ stroke: '#1b2330' }, dots], unpack(pieces, from, to), (u, x) => {
      const size = 5 * devicePixelRatio;
      u.ctx.fillStyle = '#12805c';
      for (const time of beats.filter((each) => each >= from && each <= to)) {
        u.ctx.fill(new Path2D(`M${x(time) - size} ${u.bbox.top} h${2 * size} l${-size} ${2 * size} z`));
      }
    });
  }

  function show(from) {
    state.from = Math.max(0, Math.min(from, data.seconds - width()));
    drawWave();
  }

  function drawTrend(parent, height, trend, series, columns, changes = []) {
    const made = plot('trends', parent, height, [0, data.seconds], series, [trend.times, ...columns], (u, x) => {
      for (const alert of data.alerts.filter((each) => each.bed === trend.bed)) {
        u.ctx.fillStyle = `${colour(alert.priority)}22`;
        u.ctx.fillRect(x(alert.raised), u.bbox.top, x(alert.cleared ?? data.seconds) - x(alert.raised), u.bbox.height);
      }
      u.ctx.fillStyle = colour('change');
      changes.forEach((change) => u.ctx.fillRect(x(change.at), u.bbox.top, devicePixelRatio, u.bbox.height));
    });
    made.over.addEventListener('click', (event) => {
      show(made.posToVal(event.offsetX, 'x') - width() / 2);
      byId('wave').scrollIntoView({ block: 'nearest' });
    });
  }

  function drawTrends() {
    clear('trends', 'trends', 'divergence');
    const trend = data.trends.find(same(state.channel));
    const has = (of, name) => of?.values[name]?.some((value) => value !== null);
    if (has(trend, 'jsd')) {
      drawTrend(byId('divergence'), 180, trend, [{ stroke: INK }, { stroke: colour('faint'), dash: [5, 4] }],
        [trend.values.jsd, trend.values.threshold],
        data.changes.filter((change) => change.bed === trend.bed && change.channels.includes(trend.channel)));
    } else {
      byId('divergence').append(element('p', 'empty', 'This channel has no divergence: it is too short or poor, or its profile seeks no changes.'));
    }
    const heart = data.trends.find((each) => state.channel.kind === 'ecg' && each.bed === state.channel.bed && each.kind === 'rr');
    const cells = [[heart, 'hr'], [heart, 'irregularity'], ...Object.keys(trend?.values ?? {}).map((name) => [trend, name])]
      .filter(([of, name]) => name !== 'jsd' && name !== 'threshold' && has(of, name))
      .map(([of, name]) => [of, name, element('div', '', element('h3', '', `${name} `, element('small', '', TITLES[name] ?? '')))]);
    byId('trends').append(...cells.map((cell) => cell[2]));
    cells.forEach(([of, name, cell]) => drawTrend(cell, 130, of, [{ stroke: INK }], [of.values[name]]));
    byId('thinned').textContent = `Of ${state.channel.channel}. Alerts are shaded, and poor signal is left blank.`
      + (trend?.thinned ? ' The recording is long, so only some windows are drawn.' : '');
  }

  function drawTimeline() {
    const lanes = new Map();
    const mark = (lane, className, from, to, title) => {
      const bar = element('i', className);
      Object.assign(bar.style, { left: percent(from), width: percent(to - from) });
      bar.title = title;
      lanes.set(lane, lanes.get(lane) ?? []).get(lane).push(bar);
    };
    data.alerts.forEach((alert) => mark(inBed(alert.bed, alert.rule), alert.priority, alert.raised, alert.cleared ?? data.seconds, alert.why));
    lanes.set('change points', []);
    data.changes.forEach((change) => mark('change points', '', change.at, change.at, change.channels.join(', ')));
    for (const [name, bars] of lanes) {
      const track = element('div', 'track');
      [...bars, element('i', 'cursor')].forEach((bar) => track.append(bar));
      track.addEventListener('click', (event) => {
        const box = track.getBoundingClientRect();
        show(data.seconds * (event.clientX - box.left) / box.width - width() / 2);
      });
      byId('timeline').append(element('div', 'lane', element('span', '', name), track));
    }
    byId('timeline').append(element('div', 'scale', ...[0, 1, 2, 3, 4].map((n) => element('span', '', clock(n * data.seconds / 4)))));
  }

  function select(channel) {
    state.channel = channel;
    byId('channel').selectedIndex = channels.indexOf(channel);
    drawTrends();
  }

  function showAlert(alert) {
    select(channels.find(same({ bed: alert.bed, channel: alert.channels[0] })) ?? state.channel);
    show(alert.raised - 0.9 * width());
  }

  function listAlerts() {
    for (const alert of data.alerts) {
      const cells = [clock(alert.raised), alert.cleared === null ? 'open' : clock(alert.cleared),
        element('span', `badge ${alert.priority}`, alert.priority), inBed(alert.bed, alert.rule), alert.channels.join(', '), alert.why];
      const row = element('tr', '', ...cells.map((cell) => element('td', '', cell)));
      row.cells[1].title = alert.ending;
      row.tabIndex = 0;
      row.addEventListener('click', () => showAlert(alert));
      row.addEventListener('keydown', (event) => event.key === 'Enter' && showAlert(alert));
      byId('alerts').append(row);
    }
    if (data.alerts.length === 0) {
      byId('alerts').closest('.scroll').replaceChildren(element('p', 'empty', 'No alert was raised.'));
    }
  }

  const beats = data.beats.reduce((sum, bed) => sum + bed.times.length, 0);
  document.title = `${data.name} · Ritmo`;
  byId('name').textContent = data.name;
  byId('facts').textContent = [data.start, `${clock(data.seconds)} long`, count(channels.length, 'channel'), beats && count(beats, 'beat'),
    count(data.alerts.length, 'alert'), count(data.changes.length, 'change point')].filter(Boolean).join(' · ');
  listAlerts();
  if (channels.length === 0) return;
  drawTimeline();
  byId('channel').append(...channels.map((each) => element('option', '', inBed(each.bed, each.channel))));
  byId('channel').addEventListener('change', (event) => { select(channels[event.target.selectedIndex]); drawWave(); });
  byId('width').addEventListener('change', () => show(state.from));
  byId('earlier').addEventListener('click', () => show(state.from - width()));
  byId('later').addEventListener('click', () => show(state.from + width()));
  addEventListener('resize', () => { drawTrends(); drawWave(); });
  const first = data.alerts.find((alert) => alert.priority === 'high') ?? data.alerts[0];
  if (first) {
    showAlert(first);
  } else {
    select(channels[0]);
    show(0);
  }
})();
