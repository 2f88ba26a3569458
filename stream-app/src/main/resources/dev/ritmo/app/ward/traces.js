// Scrolling waveforms. Samples come in bursts, so each trace is drawn a moment behind its newest, at an even pace.
import { colour, element } from './words.js';

const SECONDS = 8;
const LAG_SECONDS = 0.6;

export class Trace {
  #label = element('small', '');
  #canvas = element('canvas', 'trace');
  #samples = [];
  #spikes = new Set();
  #end = 0;
  #shown = 0;
  #rateHz = 1;
  #ink = '';
  #range = null;
  node = element('div', 'wave', this.#canvas, this.#label);

  add({ channel, kind, unit, rateHz, first, samples, spikes }) {
    if (first !== this.#end || rateHz !== this.#rateHz) {
      this.#samples = [];
      this.#spikes.clear();
      this.#shown = first;
    }
    this.#label.textContent = unit ? `${channel} · ${unit}` : channel;
    this.#ink = colour(kind === 'ecg' || kind === 'eeg' ? kind : 'other');
    this.#rateHz = rateHz;
    this.#end = first + samples.length;
    this.#samples = this.#samples.concat(samples).slice(-Math.ceil((SECONDS + 2) * rateHz));
    spikes.forEach((position) => this.#spikes.add(first + position));
    this.#spikes.forEach((number) => number < this.#end - this.#samples.length && this.#spikes.delete(number));
    this.node.dataset.samples = this.#end;
    this.node.dataset.spikes = this.#spikes.size;
  }

  draw(elapsedSeconds) {
    const behind = (this.#end - this.#shown) / this.#rateHz;
    const pace = behind > 3 * LAG_SECONDS ? Infinity : 0.7 + 0.3 * behind / LAG_SECONDS;
    const furthest = pace === Infinity ? this.#end - LAG_SECONDS * this.#rateHz : this.#end;
    this.#shown = Math.min(furthest, this.#shown + Math.max(elapsedSeconds, 0.001) * pace * this.#rateHz);

    const canvas = this.#canvas;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    Object.assign(canvas, { width, height });
    const oldest = this.#end - this.#samples.length;
    const from = Math.max(oldest, Math.floor(this.#shown - SECONDS * this.#rateHz));
    const visible = this.#samples.slice(from - oldest, Math.max(0, Math.floor(this.#shown) - oldest));
    const [low, high] = this.#fit(visible.filter((sample) => sample !== null));
    const x = (number) => width * (1 - (this.#shown - number) / this.#rateHz / SECONDS);
    const y = (sample) => height * (high > low ? 0.92 - 0.8 * (sample - low) / (high - low) : 0.5);

    const pen = canvas.getContext('2d');
    Object.assign(pen, { strokeStyle: this.#ink, fillStyle: colour('high'), lineWidth: 1.3 * devicePixelRatio, lineJoin: 'round' });
    pen.beginPath();
    visible.forEach((sample, i) => sample !== null && pen[visible[i - 1] == null ? 'moveTo' : 'lineTo'](x(from + i), y(sample)));
    pen.stroke();
    for (const number of this.#spikes) {
      if (visible[number - from] != null) {
        pen.beginPath();
        pen.arc(x(number), y(visible[number - from]), 2.2 * devicePixelRatio, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  /** The scale grows at once. It hardly shrinks, or a heart that has stopped would fill the screen with its noise. */
  #fit(valid) {
    if (valid.length > 0) {
      const [low, high] = [valid.reduce((a, b) => Math.min(a, b)), valid.reduce((a, b) => Math.max(a, b))];
      const span = Math.max(high - low, 0.9997 * (this.#range ? this.#range[1] - this.#range[0] : 0));
      const bottom = Math.min(low, Math.max(high - span, this.#range?.[0] ?? low));
      this.#range = [bottom, bottom + span];
    }
    return this.#range ?? [0, 0];
  }
}
