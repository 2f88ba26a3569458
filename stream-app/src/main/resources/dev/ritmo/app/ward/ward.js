// The ward and the bed view. The address after # says which is shown, so a reload keeps it.
import { Trace } from './traces.js';
import { Trends } from './trends.js';
import { duration, element, ruleMeaning, ruleName, sentence, timeOf } from './words.js';

const SILENCE_MILLIS = 5000;
const RETRY_MILLIS = 2000;
const MOST_READINGS = 6;

const byId = (id) => document.getElementById(id);
const trends = new Trends(byId('trends'));
const tiles = new Map();
const traces = new Map();
let view;
let source;
let ward = { current: false, beds: [] };
let heardAt = 0;
let triedAt = 0;

const isConnected = () => Date.now() - heardAt < SILENCE_MILLIS;

/** Replaces a node's children only if what they show has changed, so that a selection or an open list survives. */
function refill(node, content, make) {
  const key = JSON.stringify(content);
  if (node.filledWith !== key) {
    node.filledWith = key;
    node.replaceChildren(...make());
  }
}

function facts(bed, live) {
  if (!live) return 'STALE: this is the last that was known';
  if (bed.stale) return bed.ageSeconds === null ? 'STALE: no recent data' : `STALE: no data for ${duration(bed.ageSeconds)}`;
  const trouble = bed.channels.filter((each) => each.stale || each.problems.length > 0)
    .map((each) => `${each.channel} ${each.stale ? 'stale' : each.state}`);
  const spiky = bed.channels.some((each) => each.kind !== 'rr' && each.spikeFraction > 0);
  return trouble.length > 0 ? `Check signal: ${trouble.join(' · ')}` : `Signal good${spiky ? ' · spikes repaired' : ''}`;
}

function tileOf(name) {
  if (!tiles.has(name)) {
    const parts = { status: element('span', 'status'), rate: element('span', ''), facts: element('div', 'facts'), trace: new Trace() };
    parts.head = element('div', 'head', element('span', 'name', name), parts.status);
    parts.node = element('a', 'tile', parts.head, parts.trace.node, element('div', 'rate', element('small', '', 'Heart rate'), parts.rate), parts.facts);
    parts.node.href = `#${new URLSearchParams({ bed: name })}`;
    tiles.set(name, parts);
  }
  return tiles.get(name);
}

function drawTile(bed, live) {
  const tile = tileOf(bed.bed);
  const [first, ...others] = bed.alerts;
  const rate = bed.channels.map((each) => each.values.hr).find((value) => value !== undefined);
  tile.node.dataset.priority = first?.priority ?? '';
  tile.node.classList.toggle('stale', bed.stale);
  tile.head.className = `head ${first?.priority ?? 'quiet'}`;
  tile.status.textContent = first
    ? `${first.priority.toUpperCase()}: ${ruleName(first.rule)}${others.length > 0 ? ` +${others.length}` : ''}`
    : live && !bed.stale ? 'No alerts' : 'Not monitored';
  tile.rate.textContent = live && rate !== undefined ? Math.round(rate) : '--';
  tile.facts.textContent = facts(bed, live);
  return tile.node;
}

function whyNotLive() {
  if (!isConnected()) return 'the monitor does not answer. The page keeps trying.';
  return ward.current ? 'the monitor is behind its input, so alerts are late.' : 'the page is catching up with Kafka, or cannot reach it.';
}

function drawWard() {
  const live = isConnected() && ward.current && !ward.lagging;
  document.body.classList.toggle('offline', !live);
  byId('clock').textContent = timeOf(Date.now());
  byId('link').textContent = live ? 'Live' : 'Not live';
  byId('banner').hidden = live || (heardAt === 0 && performance.now() < SILENCE_MILLIS);
  byId('banner').textContent = `NOT LIVE: ${whyNotLive()}`;
  byId('empty').hidden = !live || ward.beds.length > 0;

  const alerts = ward.beds.flatMap((bed) => bed.alerts);
  const counts = ['high', 'medium', 'low'].map((priority) => [priority, alerts.filter((alert) => alert.priority === priority).length]);
  byId('tally').replaceChildren(element('span', '', `${ward.beds.length} ${ward.beds.length === 1 ? 'bed' : 'beds'}`),
    ...counts.filter(([, count]) => count > 0).map(([priority, count]) => element('span', priority, `${count} ${priority}`)));

  const shown = ward.beds.filter((bed) => !view.has('bed') || bed.bed === view.get('bed'));
  const names = new Set(shown.map((bed) => bed.bed));
  [...tiles.keys()].filter((name) => !names.has(name)).forEach((name) => tiles.delete(name));
  const nodes = shown.map((bed) => drawTile(bed, live));
  refill(byId(view.has('bed') ? 'bed-head' : 'tiles'), [...names],
    () => (nodes.length > 0 || !view.has('bed') ? nodes : [element('p', 'note', `Nothing is known of bed ${view.get('bed')}.`)]));
  byId('bed').classList.toggle('stale', shown.every((bed) => bed.stale));
}

function alertCard(raised, cleared) {
  const { readings } = raised.evidence;
  const cause = raised.technical && !readings.some((each) => each.measure === 'silenceSeconds') ? [`Cause: ${raised.evidence.summary}.`] : [];
  const lines = cause.concat(readings.slice(0, MOST_READINGS).map(sentence))
    .concat(readings.length > MOST_READINGS ? [`And ${readings.length - MOST_READINGS} more like these.`] : []);
  return element('div', 'alert',
    element('h3', cleared ? 'over' : raised.priority, `${cleared ? 'Over' : raised.priority.toUpperCase()}: ${ruleName(raised.rule)}`),
    element('p', '', cleared ? `From ${timeOf(raised.at)} to ${timeOf(cleared.at)}: ${cleared.evidence.summary}.`
      : `Since ${timeOf(raised.at)}. ${ruleMeaning(raised.rule)}`),
    element('ul', '', ...lines.slice(0, cleared ? 1 : undefined).map((line) => element('li', '', line))));
}

function drawBed({ now, trend, changes, past }) {
  const names = now.channels.map((each) => each.channel);
  refill(byId('channel'), [names, trend?.channel], () => names.map((name) => new Option(name, name, false, name === trend?.channel)));
  refill(byId('alerts'), [now.alerts, past], () => [
    ...(now.alerts.length > 0 ? now.alerts.map((alert) => alertCard(alert)) : [element('p', 'note', 'None is open.')]),
    ...past.map(([raised, cleared]) => alertCard(raised, cleared))]);
  trends.show(trend, changes);
}

function addWave(stretch) {
  if (!view.has('bed')) {
    tiles.get(stretch.bed)?.trace.add(stretch);
    return;
  }
  if (!traces.has(stretch.channel)) {
    traces.set(stretch.channel, new Trace());
    byId('traces').append(traces.get(stretch.channel).node);
  }
  traces.get(stretch.channel).add(stretch);
}

function connect() {
  source?.close();
  triedAt = Date.now();
  source = new EventSource(`api/stream?${view}`);
  source.addEventListener('ward', ({ data }) => {
    const next = JSON.parse(data);
    heardAt = Date.now();
    // While the server catches up it knows too little, and what was known stays, marked as stale.
    ward = next.current ? next : { ...ward, current: false };
    drawWard();
  });
  source.addEventListener('bed', ({ data }) => ward.current && drawBed(JSON.parse(data)));
  source.addEventListener('waves', ({ data }) => JSON.parse(data).forEach(addWave));
}

function navigate() {
  const before = view?.get('bed');
  view = new URLSearchParams(location.hash.slice(1));
  byId('ward').hidden = view.has('bed');
  byId('bed').hidden = !view.has('bed');
  document.title = view.has('bed') ? `${view.get('bed')} · Ritmo` : 'Ritmo';
  if (view.get('bed') !== before) {
    tiles.clear();
    traces.clear();
    trends.show(null, []);
    ['tiles', 'bed-head', 'traces', 'alerts', 'channel'].forEach((id) => refill(byId(id), Math.random(), () => []));
  }
  drawWard();
  connect();
}

function animate(lastMillis) {
  requestAnimationFrame((millis) => {
    const shown = view.has('bed') ? [...traces.values()] : [...tiles.values()].map((tile) => tile.trace);
    shown.filter((trace) => trace.node.dataset.samples).forEach((trace) => trace.draw((millis - lastMillis) / 1000));
    animate(millis);
  });
}

byId('channel').addEventListener('change', ({ target }) => {
  location.hash = new URLSearchParams({ bed: view.get('bed'), channel: target.value });
});
addEventListener('hashchange', navigate);
navigate();
animate(performance.now());
setInterval(() => {
  // A browser gives up after an error's status, and never notices a connection that has only gone quiet.
  const waited = Date.now() - Math.max(triedAt, heardAt);
  if (waited > (source.readyState === EventSource.OPEN ? SILENCE_MILLIS : RETRY_MILLIS)) connect();
  drawWard();
}, 1000);
