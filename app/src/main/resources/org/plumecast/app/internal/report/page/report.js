// Draws the chart of each panel from the JSON beside it. Text enters the page only as text nodes.

const slider = document.querySelector('.slider input');
const tip = add(document.body, 'div', 'tip');
tip.hidden = true;

function add(parent, tag, className = '', content = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: content }));
}

function chosenTime() {
  return slider.dataset.times.split('|')[slider.value];
}

function coordinates(layers, key) {
  return layers.filter(layer => layer.mark !== 'outline').flatMap(layer => (layer.moving === key ? layer.frames : [layer[key] ?? [], layer[key + '2'] ?? []]));
}

function axisOption(scale, gap, rotate) {
  const common = {
    name: scale.title, nameLocation: 'middle', nameGap: gap, nameTextStyle: { color: SOFT, fontSize: 12 },
    axisLine: { show: !scale.names, onZero: false, lineStyle: { color: '#aab1b8' } }, axisTick: { show: false },
  };
  const axisLabel = { color: scale.names ? INK : SOFT, fontSize: 11.5, show: !scale.bare, rotate };
  if (scale.names) {
    // ECharts keys its categories by name, so it gets their numbers.
    const data = scale.names.map((_, i) => `#${i}`);
    const formatter = (_, i) => shorten(scale.names[i]);
    return { ...common, type: 'category', data, axisLabel: { ...axisLabel, interval: 0, formatter } };
  }
  // Counted in steps, since ECharts rounds very small ticks together.
  const [min, max] = [scale.min, scale.max].map(end => Number((end / scale.step).toFixed(6)));
  const formatter = n => (Number.isInteger(n) ? scale.label(n * scale.step) : '');
  return {
    ...common, type: 'value', min, max, minInterval: 1, maxInterval: 1, axisLabel: { ...axisLabel, formatter },
    splitLine: { show: !scale.bare && !scale.unruled, lineStyle: { color: '#eceff2' } },
  };
}

// In the middle, since long names tend to differ at their ends.
function shorten(name) {
  return name.length > 26 ? `${name.slice(0, 14)}…${name.slice(-10)}` : name;
}

function widest(scale) {
  if (scale.bare) return 0;
  const tick = n => scale.label((Math.ceil(scale.min / scale.step) + n) * scale.step);
  const length = (scale.max - scale.min) / scale.step + 1;
  const texts = scale.names?.map(shorten) ?? Array.from({ length }, (_, n) => tick(n));
  return Math.max(...texts.map(textWidth)) + 2;
}

// The scales, the size, and where the plotting area lies.
function layOut(chart, width) {
  const keys = chart.square ? ['x', 'y'] : ['x'];
  const across = ticks => makeScale(chart.x, keys.flatMap(key => coordinates(chart.layers, key)), ticks);
  const roomy = scale => scale.names || ((widest(scale) + 8) * (scale.max - scale.min)) / scale.step < width - 84;
  const x = (width > 500 ? [8, 5, 3] : [5, 3]).map(across).find(roomy) ?? across(2);
  const ticks = chart.map && (width < 500 || !chart.map.plan) ? 3 : 5;
  // With one scale for both, the diagonal is where the two are equal.
  const y = chart.square ? { ...x, title: chart.y.title } : makeScale(chart.y, coordinates(chart.layers, 'y'), ticks);
  if (chart.map) return layOutMap(chart, x, y, width);
  const left = y.names ? widest(y) + 12 : Math.max(y.bare ? 0 : 32, widest(y)) + 30;
  const right = x.names && y.names ? Math.min(width - 18, left + 90 * x.max) : Math.min(width - 22, chart.square ? left + 340 : width);
  const slanted = Boolean(x.names) && widest(x) > (right - left) / x.max - 6;
  const bottom = 10 + (y.names ? y.max * (y.max > 8 ? 22 : 32) : chart.square ? Math.min(300, width - 110) : width > 500 ? 200 : 160);
  const height = bottom + (slanted ? 24 + 0.72 * widest(x) : 44);
  return plotOf({ x, y, left, right, top: 10, bottom, width, height, slanted });
}

function layOutMap(chart, x, y, width) {
  const margin = Math.max(24, widest(y)) + 28;
  const room = width - margin - (chart.map.north === undefined ? 18 : 38);
  const area = mapArea(chart.map, x, y, room, width > 500);
  const left = margin + (room - area.width) / 2;
  const top = chart.map.plan ? 6 : 20;
  const fewer = area.width < room / 2 ? makeScale(chart.x, [], 2) : x;
  const scales = { x: { ...fewer, unruled: true }, y: { ...y, unruled: true }, toScale: area.toScale, small: width < 500, nameGap: margin - 16 };
  return plotOf({ ...scales, left, right: left + area.width, top, bottom: top + area.height, width, height: top + area.height + 42 });
}

// Adds px() and py(). On a map a line keeps its direction, however far outside it goes.
function plotOf(plot) {
  const { x, y, left, right, top, bottom } = plot;
  const reach = x.unruled ? 100 : 0.5;
  const px = value => left + share(x, value, reach) * (right - left);
  const py = value => top + (y.names ? share(y, value, reach) : 1 - share(y, value, reach)) * (bottom - top);
  return { ...plot, px, py };
}

function option(chart, plot) {
  const drawing = (clip, shapes) => ({
    type: 'custom', silent: true, clip, data: [[0, 0]], renderItem: () => ({ type: 'group', children: shapes() }),
  });
  const series = [
    ...chart.layers.map(layer => drawing(layer.mark !== 'points', () => MARKS[layer.mark](layer, plot))),
    drawing(false, () => [...(chart.map ? mapFurniture(chart.map, plot) : []), ...placeLabels(chart.layers, plot)]),
  ];
  return {
    animation: false, textStyle: { fontFamily: FONT }, series,
    grid: { left: plot.left, top: plot.top, width: plot.right - plot.left, height: plot.bottom - plot.top },
    xAxis: axisOption(plot.x, 27, plot.slanted ? 45 : 0),
    yAxis: { ...axisOption(plot.y, plot.nameGap ?? plot.left - 16, 0), inverse: Boolean(plot.y.names) },
  };
}

function legendEntry(legend, layer) {
  const least = layer.mark === 'outline' ? 2 : 1;
  if (!layer.name || stretches(layer).every(stretch => stretch.length < least)) return;
  if ([...legend.children].some(entry => entry.lastChild.textContent === layer.name)) return;
  const entry = add(legend, 'span');
  const swatch = add(entry, 'i');
  if (layer.mark === 'points') {
    swatch.textContent = { below: '▽', ring: '◯', well: '○', pump: '■', dash: '▬' }[layer.symbol] ?? '●';
    swatch.style.color = layer.symbol === 'below' ? INK : layer.colour;
  } else if (['line', 'outline', 'whiskers'].includes(layer.mark)) {
    const stroke = `${Math.ceil(layer.width ?? (layer.mark === 'whiskers' ? 1 : 2))}px ${layer.dashed ? 'dashed' : 'solid'} ${layer.colour}`;
    Object.assign(swatch.style, { width: '20px', borderTop: stroke });
  } else if (layer.mark === 'area') {
    Object.assign(swatch.style, { width: '12px', height: '11px', border: `2px solid ${layer.colour}` });
  } else {
    const opacity = layer.opacity ?? (layer.mark === 'band' ? 0.18 : 1);
    Object.assign(swatch.style, { width: '16px', height: '11px', background: layer.colour, opacity });
  }
  entry.append(layer.name);
}

function colourKey(panel, { scale, colours }) {
  const key = add(panel, 'div', 'key');
  [...colours, 'none'].forEach((colour, i) => {
    const swatch = add(key, 'span');
    swatch.style.background = colour;
    const label = scale.label(scale.min + (i / 2) * scale.step);
    if (i % 2 === 0) add(swatch, 'b', '', i === 0 && scale.log ? `≤ ${label}` : label);
  });
}

// The values of the cell or bar under the pointer, or of the nearest point.
function describe(chart, plot, x, y) {
  const between = (value, a, b) => (value - a) * (value - b) <= 0;
  const read = (scale, value) => {
    if (scale.names) return scale.names[Math.floor(value)];
    return Number.isFinite(value) ? `${scale.title}: ${scale.dates ? dateOf(value) : format(value, 6)}` : '';
  };
  let found = [];
  let nearest = 25;
  for (const layer of chart.layers) {
    if (layer.mark === 'cells') {
      const cell = (edges, pixel, at) => edges.slice(1).findIndex((e, i) => between(at, pixel(edges[i]), pixel(e)));
      const [i, j] = [cell(layer.x, plot.px, x), cell(layer.y, plot.py, y)];
      const value = i < 0 || j < 0 ? null : layer.values[j * (layer.x.length - 1) + i];
      return value === null ? [] : [read(layer.scale, value)];
    }
    for (const i of stretches(layer).flat()) {
      const [px, py] = [plot.px(layer.x[i]), plot.py(layer.y[i])];
      const distance = Math.hypot(px - x, py - y);
      if (layer.mark === 'boxes') {
        if (between(x, px, plot.px(layer.x2[i])) && between(y, py, plot.py(layer.y2[i]))) {
          return [layer.name, plot.y.names ? read(plot.x, layer.x2[i]) : read(plot.y, layer.y2[i])];
        }
      } else if ((layer.mark === 'line' || layer.mark === 'points') && distance < nearest) {
        nearest = distance;
        found = [layer.labels?.[i] ?? layer.name, read(plot.x, layer.x[i]), read(plot.y, layer.y[i])];
      }
    }
  }
  return found;
}

function showTip(event, chart, plot) {
  const box = event.currentTarget.getBoundingClientRect();
  const zoom = plot.width / box.width;
  const lines = describe(chart, plot, (event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom);
  tip.textContent = lines.filter(Boolean).join('\n');
  tip.hidden = !tip.textContent;
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${event.clientY + 14}px`;
}

function draw(panel) {
  const chart = JSON.parse(panel.querySelector('script').textContent);
  const holder = panel.querySelector('.chart');
  const cells = chart.layers.find(layer => layer.mark === 'cells');
  if (cells) {
    cells.colours = makeColours(cells);
    if (!cells.diverging) colourKey(panel, cells.colours);
  }
  const plot = layOut(chart, holder.clientWidth || 400);
  const view = echarts.init(holder, null, { renderer: 'svg', width: plot.width, height: plot.height });
  const moving = chart.layers.filter(layer => layer.moving);
  const time = slider && moving.length > 0 ? add(panel.querySelector('h4'), 'span') : null;
  const paint = () => {
    if (time) time.textContent = ` at ${chosenTime()}`;
    moving.forEach(layer => (layer[layer.moving] = layer.frames[slider?.value ?? 0]));
    view.setOption(option(chart, plot), true);
  };
  paint();
  // The drawing then scales with the window and the paper.
  holder.querySelector('svg').setAttribute('viewBox', `0 0 ${plot.width} ${plot.height}`);
  // An image is to fill its frame, whatever the shape of its pixels.
  holder.querySelectorAll('image').forEach(image => image.setAttribute('preserveAspectRatio', 'none'));
  chart.layers.forEach(layer => legendEntry(panel.closest('figure').querySelector('.legend'), layer));
  if (chart.map && panel.matches('.head .panel:first-child')) mapKey(panel.closest('figure'), chart.map.key);
  if (time) slider.addEventListener('input', paint);
  holder.addEventListener('mousemove', event => showTip(event, chart, plot), true);
  holder.addEventListener('mouseleave', () => (tip.hidden = true));
}

// For the foot of each printed page.
document.documentElement.style.setProperty('--title', `"${CSS.escape(document.title.slice(0, 110))}"`);
if (slider) {
  const showTime = () => (slider.previousElementSibling.textContent = chosenTime());
  slider.hidden = slider.max === '0';
  slider.addEventListener('input', showTime);
  showTime();
}
for (const panel of document.querySelectorAll('.panel')) {
  try {
    draw(panel);
  } catch (error) {
    console.error(error);
    add(panel, 'p', 'note', 'This chart could not be drawn.');
  }
}
