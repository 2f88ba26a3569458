// The trends of one channel, and its divergence with the change points.
import { colour, element, measureName, timeOf } from './words.js';

const SHOWN = ['hr', 'irregularity', 'pause', 'amplitude', 'sampen', 'permen', 'lzc', 'dfa', 'frequency', 'periodicity'];

// These defaults say little beside those. Any other measure is there because a profile asked for it, so it comes first.
const SPARE = ['apen', 'plzc', 'dfa1', 'dfa2', 'linelength', 'kurtosis', 'sharpness', 'turning', 'jsd', 'threshold',
  'hrmax', 'hrmin', 'runscore', 'afscore', 'vfscore'];

export class Trends {
  #parent;
  #plots = new Map();
  #layout = '';
  #changes = [];

  constructor(parent) {
    this.#parent = parent;
  }

  show(trend, changes) {
    const all = Object.keys(trend?.values ?? {});
    const known = [...all.filter((name) => !SHOWN.includes(name) && !SPARE.includes(name)), ...SHOWN.filter((name) => all.includes(name))];
    const names = trend ? ['jsd', ...(known.length > 0 ? known : all.slice(0, -2))] : [];
    const layout = JSON.stringify([names, this.#parent.clientWidth]);
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#build(names);
    }
    this.#changes = changes.filter((change) => change.channels.includes(trend?.channel)).map((change) => Date.parse(change.at) / 1000);
    this.#plots.forEach((plot, name) => plot.setData([trend.times, trend.values[name], ...(name === 'jsd' ? [trend.values.threshold] : [])]));
  }

  #build(names) {
    this.#plots.forEach((plot) => plot.destroy());
    const cells = names.map((name) => (name === 'jsd'
      ? element('div', 'wide', element('h3', '', 'Change ', element('small', '', 'the divergence in nats, its dashed threshold, and change points in violet')))
      : element('div', '', element('h3', '', measureName(name)))));
    this.#parent.replaceChildren(...cells);
    this.#plots = new Map(names.map((name, i) => [name, this.#plot(cells[i], name === 'jsd')]));
  }

  #plot(cell, isDivergence) {
    const axis = { stroke: colour('faint'), grid: { stroke: colour('line'), width: 1 }, ticks: { show: false } };
    const line = { stroke: colour('ink'), width: 1.3, points: { show: false } };
    const markChanges = (u) => {
      u.ctx.fillStyle = colour('change');
      this.#changes.map((at) => u.valToPos(at, 'x', true)).filter((x) => x >= u.bbox.left)
        .forEach((x) => u.ctx.fillRect(x, u.bbox.top, 2 * devicePixelRatio, u.bbox.height));
    };
    return new uPlot({
      width: cell.clientWidth,
      height: isDivergence ? 130 : 110,
      legend: { show: false },
      cursor: { show: false },
      axes: [
        { ...axis, size: 24, space: 90, values: (_, ticks) => ticks.map((tick) => timeOf(1000 * tick)) },
        { ...axis, size: 48, space: 22, values: (_, ticks) => ticks.map((tick) => Number(tick.toPrecision(3))) },
      ],
      series: [{}, line, ...(isDivergence ? [{ ...line, stroke: colour('faint'), dash: [5, 4] }] : [])],
      hooks: { draw: isDivergence ? [markChanges] : [] },
    }, [[], [], ...(isDivergence ? [[]] : [])], cell);
  }
}
