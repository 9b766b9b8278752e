'use strict';

// Axes and colour scales. A logarithmic axis is handed to ECharts as a linear one of exponents, since its own
// cannot hold a zero or label the powers of ten that permeabilities need.

function format(value, digits = 4) {
  if (!Number.isFinite(value)) return '';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < (digits > 2 ? 1e7 : 1e6));
  return plain ? String(rounded) : rounded.toExponential().replace('+', '');
}

function extent(arrays, usable) {
  let low = Infinity;
  let high = -Infinity;
  for (const array of arrays) {
    for (const value of array) {
      if (Number.isFinite(value) && usable(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return [low, high];
}

// Gives min, max and step in the axis's own space, and place(), which takes a value there. Ticks are multiples of step.
function makeScale(axis, arrays, ticks) {
  if (axis.names) return { ...axis, min: 0, max: axis.names.length, place: value => value };
  let [low, high] = extent([...arrays, axis.including ?? [], [axis.min, axis.max]], value => !axis.log || value > 0);
  if (low > high) [low, high] = [1, 1];
  [low, high] = [axis.min ?? low, axis.max ?? high];
  const outward = (from, to, unit) => [unit * Math.floor(from / unit + 2e-3), unit * Math.ceil(to / unit - 2e-3)];
  if (axis.log) {
    const [from, to] = [Math.log10(low), Math.log10(Math.max(high, 2 * low))];
    const step = Math.ceil((to - from) / (ticks + 2));
    const [min, max] = axis.fitted ? [from, to] : outward(from, to, axis.inSteps || to - from < 1.5 ? step : 0.5);
    const place = value => (value > 0 ? Math.log10(value) : -Infinity);
    return { ...axis, min, max, step, place, label: exponent => format(10 ** exponent, 2) };
  }
  if (high - low <= 1e-9 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [axis.fitted ? low - margin : (axis.min ?? low - margin), high + margin];
  }
  if (axis.padded) [low, high] = [low - (high - low) / 25, high + (high - low) / 25];
  if (axis.dates && high - low < ticks / 2) return monthScale(axis, low, high, ticks);
  const power = 10 ** Math.floor(Math.log10((high - low) / ticks));
  const multiple = [1, 2, 5, 10].find(m => m * power * (ticks + 1.01) >= high - low);
  const step = Math.max(axis.whole || axis.dates ? 1 : 0, power * multiple);
  const [min, max] = axis.fitted || axis.padded ? [low, high] : outward(low, high, step);
  const label = value => (Math.abs(value) < step * 1e-4 ? '0' : format(value, 9));
  return { ...axis, min, max: axis.max ? high : max, step, place: value => value, label };
}

// For calendar years that lie close together. The axis's own space is months.
function monthScale(axis, low, high, ticks) {
  const step = [1, 2, 3, 6, 12].find(months => months * ticks >= 12 * (high - low));
  const [min, max] = [step * Math.floor((12 * low) / step), step * Math.ceil((12 * high) / step)];
  const label = month => `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
  return { ...axis, min, max, step, place: year => 12 * year, label };
}

function dateOf(year) {
  const [start, end] = [0, 1].map(ahead => Date.UTC(Math.floor(year) + ahead));
  return new Date(start + (year % 1) * (end - start) + 432e5).toISOString().slice(0, 10);
}

// From 0 to 1 along the axis. What lies outside stays just outside, where the chart clips it.
function share(scale, value, reach = 0.5) {
  return Math.max(-reach, Math.min(1 + reach, (scale.place(value) - scale.min) / (scale.max - scale.min)));
}

// ColorBrewer's YlGnBu, YlOrRd and RdBu, by Cynthia Brewer (Apache License 2.0). All suit colour-blind readers.
const RISING = ['#ffffd9', '#edf8b1', '#c7e9b4', '#7fcdbb', '#41b6c4', '#1d91c0', '#225ea8', '#253494', '#081d58'];
const WARM = ['#ffffcc', '#ffeda0', '#fed976', '#feb24c', '#fd8d3c', '#fc4e2a', '#e31a1c', '#bd0026', '#800026'];
const DIVERGING = ['#b2182b', '#ef8a62', '#f7f7f7', '#67a9cf', '#2166ac'];

// Classes of equal width, two to each labelled step.
function makeColours(layer) {
  const scale = makeScale({ ...layer.scale, inSteps: true }, layer.frames, 5);
  const count = layer.diverging ? 21 : Math.round((2 * (scale.max - scale.min)) / scale.step);
  const ramp = layer.diverging ? DIVERGING : layer.warm ? WARM : RISING;
  const colours = Array.from({ length: count }, (_, i) => echarts.color.lerp(i / Math.max(1, count - 1), ramp));
  const classOf = value => Math.max(0, Math.min(count - 1, Math.floor(share(scale, value) * count)));
  return { scale, colours, classOf };
}

