// Rules, measures and evidence in plain language, and the one way that text gets onto the page.

const RULES = new Map(Object.entries({
  ventricular: ['Ventricular rhythm', 'The ECG shows fast, wide waves, as in ventricular tachycardia or fibrillation.'],
  'ventricular-run': ['Ventricular run', 'Five or more ventricular beats came in a row, at over 100 a minute.'],
  asystole: ['Asystole', 'The leads are readable, and show no heartbeat.'],
  bradycardia: ['Slow heart rate', 'The heart rate has stayed low.'],
  tachycardia: ['Fast heart rate', 'The heart rate has stayed high.'],
  af: ['Atrial fibrillation', 'The time between beats varies with no pattern.'],
  seizure: ['Possible seizure', 'The EEG is rhythmic, and much larger than is usual for this patient.'],
  'regularity-shift': ['Signal has changed', 'The signal is more or less regular than is usual for this patient.'],
  'signal-poor': ['Poor signal', 'Check the electrodes. This channel is not being judged.'],
  'signal-lost': ['Signal lost', 'The device has stopped sending.'],
  'cannot-analyse': ['Cannot analyse', 'A life-threatening rhythm or a seizure would now be missed.'],
  'beats-unreadable': ['Cannot read beats', 'Check the ECG leads. The rhythm is not being judged.'],
}));

const MEASURES = new Map(Object.entries({
  hr: ['Heart rate', ' a minute'], pause: ['Longest pause', ' s'], irregularity: ['Irregularity of the beats'],
  afscore: ['Likeness to atrial fibrillation'],
  turning: ['Beat-to-beat reversals'], sampen: ['Sample entropy'], apen: ['Approximate entropy'],
  permen: ['Permutation entropy'], lzc: ['Complexity (LZC)'], plzc: ['Pattern complexity'], dfa: ['Scaling (DFA)'],
  fuzzyen: ['Fuzzy entropy'], gapen: ['Gaussian approximate entropy'], hurst: ['Hurst exponent'],
  d2: ['Correlation dimension'], k2: ['Correlation entropy'], lle: ['Lyapunov exponent'], surrogate: ['Nonlinearity'],
  mplzc: ['Complexity across channels'], f0: ['Pitch', ' Hz'], hnr: ['Harmonics over noise', ' dB'],
  amplitude: ['Amplitude'], linelength: ['Line length'], kurtosis: ['Peakedness'], sharpness: ['Sharpness'],
  vfscore: ['Ventricular score'],
  frequency: ['Main frequency', ' Hz'], periodicity: ['Rhythmicity'], silenceSeconds: ['Time without signal', ' s'],
  hrmax: ['Highest heart rate', ' a minute'], hrmin: ['Lowest heart rate', ' a minute'], runscore: ['Likeness to a ventricular run'],
  pulseRate: ['Regular pulse', ' a minute'], blindSeconds: ['Time without analysis', ' s'], validFraction: ['The usable part', '%'], spikeFraction: ['The part that is spikes', '%'],
  flatFraction: ['The flat part', '%'], clippedFraction: ['The clipped part', '%'],
}));

/** An element. A string among its children is only ever text. */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
export const ruleName = (rule) => RULES.get(rule)?.[0] ?? rule;
export const ruleMeaning = (rule) => RULES.get(rule)?.[1] ?? '';
export const measureName = (measure) => MEASURES.get(measure)?.[0] ?? measure;
export const timeOf = (when) => new Date(when).toLocaleTimeString([], { hour12: false });

export function duration(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

export function sentence({ channel, measure, value, test, limit, baseline }) {
  const unit = MEASURES.get(measure)?.[1] ?? '';
  const amount = (number) => `${Number((unit === '%' ? 100 * number : number).toPrecision(3))}${unit}`;
  const usual = baseline === undefined ? '' : ` It is usually ${amount(baseline)}.`;
  return `${measureName(measure)} on ${channel} was ${amount(value)}, ${test} the limit of ${amount(limit)}.${usual}`;
}
