// Each kind of mark as ECharts shapes. `plot` has px() and py(), which take a value to a pixel.

const INK = '#1c2329';
const SOFT = '#56606a';
const FONT = getComputedStyle(document.body).fontFamily;

// The indices at which a layer has all its coordinates, in unbroken stretches.
function stretches(layer) {
  const all = [[]];
  layer.x.forEach((_, i) => {
    if (['x', 'y', 'x2', 'y2'].every(key => !layer[key] || layer[key][i] !== null)) all.at(-1).push(i);
    else all.push([]);
  });
  return all.filter(stretch => stretch.length > 0);
}

function text(content, x, y, fill, align) {
  const font = `11.5px ${FONT}`;
  return { type: 'text', style: { text: content, x, y, fill, font, align, verticalAlign: 'middle' } };
}

function dot(layer, cx, cy, r) {
  const open = { fill: layer.symbol === 'ring' ? 'none' : '#fff', stroke: layer.colour, lineWidth: 1.2 };
  if (layer.symbol === 'below') {
    return { type: 'polygon', shape: { points: [[cx - 4, cy - 3], [cx + 4, cy - 3], [cx, cy + 4]] }, style: open };
  }
  if (layer.symbol === 'dash') return { type: 'rect', shape: { x: cx - 6, y: cy - 1, width: 12, height: 2 }, style: { fill: layer.colour } };
  if (layer.symbol === 'well') return { type: 'circle', shape: { cx, cy, r: r - 0.4 }, style: open };
  if (layer.symbol === 'pump') return { type: 'rect', shape: { x: cx - 3.5, y: cy - 3.5, width: 7, height: 7 }, style: { fill: INK, stroke: '#fff' } };
  if (layer.symbol === 'ring') return { type: 'circle', shape: { cx, cy, r: 6.5 }, style: open };
  return { type: 'circle', shape: { cx, cy, r }, style: { fill: layer.colour, opacity: layer.opacity ?? 1 } };
}

// A white edge lets it be read on any colour.
function haloed(content, x, y, fill, align) {
  const label = text(content, x, y, fill, align);
  return { ...label, style: { ...label.style, stroke: '#fff', lineWidth: 3.2 } };
}

// A point stays on the chart, at its edge if need be.
function pixel(layer, i, plot) {
  const within = (value, low, high) => Math.max(low, Math.min(high, value));
  return [within(plot.px(layer.x[i]), plot.left, plot.right), within(plot.py(layer.y[i]), plot.top, plot.bottom)];
}

// Each goes on the first side of its point that is free. One that finds no room is left to the tooltip.
function placeLabels(layers, plot) {
  const points = layers.filter(layer => layer.labels).flatMap(layer => stretches(layer).flat().map(i => [layer, i]));
  const taken = points.map(([layer, i]) => pixel(layer, i, plot)).map(([x, y]) => ({ x: x - 3, y, width: 6, half: 4 }));
  const clear = (a, b) => Math.abs(a.y - b.y) >= a.half + b.half || a.x > b.x + b.width + 2 || b.x > a.x + a.width + 2;
  // On a small map many names would hide the plume. The large ones have them.
  return points.slice(0, plot.small && points.length > 4 ? 0 : 80).flatMap(([layer, i]) => {
    const width = textWidth(layer.labels[i]);
    const [x, y] = pixel(layer, i, plot);
    const sides = [[-width / 2, -12], [-width / 2, 13], [7, 0], [-7 - width, 0], [4, -11], [-4 - width, -11], [4, 11], [-4 - width, 11]];
    // Bars stand above and below a point that is only named.
    const box = [...sides.slice(layer.symbol === 'none' ? 2 : 0), [-width / 2, -25], [-width / 2, 26]]
      .map(([dx, dy]) => ({ x: x + dx, y: y + dy, width, half: 6 }))
      .filter(b => b.x >= plot.left + 1 && b.x + width <= plot.right + 16 && b.y > 5 && b.y < plot.bottom - 5)
      .find(b => taken.every(other => clear(b, other)));
    return width > 0 && box && taken.push(box) ? [haloed(layer.labels[i], box.x, box.y, INK, 'left')] : [];
  });
}

// The part of a segment that lies on the chart, a margin from its edges; nothing where there is none.
function visible([from, to], plot, margin) {
  let [enter, leave] = [0, 1];
  [[plot.left, plot.right], [plot.top, plot.bottom]].forEach(([low, high], axis) => {
    const shares = [low + margin, high - margin].map(edge => (edge - from[axis]) / (to[axis] - from[axis] || 1e-9));
    [enter, leave] = [Math.max(enter, Math.min(...shares)), Math.min(leave, Math.max(...shares))];
  });
  return enter > leave ? [] : [enter, leave].map(share => from.map((start, axis) => start + share * (to[axis] - start)));
}

function textWidth(content) {
  return echarts.format.getTextRect(content, `11.5px ${FONT}`).width;
}

const MARKS = {
  line(layer, plot) {
    const style = { fill: 'none', stroke: layer.colour, lineWidth: layer.dashed ? 1.4 : 1.8, lineJoin: 'round' };
    if (layer.dashed) style.lineDash = [5, 4];
    return stretches(layer).flatMap(stretch => {
      const points = stretch.map(i => [plot.px(layer.x[i]), plot.py(layer.y[i])]);
      const few = !layer.dashed && (points.length === 1 || (layer.x.length <= 8 && !layer.plain));
      return [{ type: 'polyline', shape: { points }, style }, ...(few ? points.map(p => dot(layer, ...p, 2.6)) : [])];
    });
  },

  band(layer, plot) {
    return stretches(layer).map(stretch => {
      // A band at a single time gets a width, so that it shows.
      const sides = stretch.length === 1 ? [[stretch[0], -10], [stretch[0], 10]] : stretch.map(i => [i, 0]);
      const edge = key => sides.map(([i, shift]) => [plot.px(layer.x[i]) + shift, plot.py(layer[key][i])]);
      const points = [...edge('y'), ...edge('y2').reverse()];
      return { type: 'polygon', shape: { points }, style: { fill: layer.colour, opacity: layer.opacity ?? 0.18 } };
    });
  },

  points(layer, plot) {
    if (layer.symbol === 'none') return [];
    const radius = layer.labels ? (plot.small ? 2.6 : 3.4) : layer.x.length > 150 ? 1.6 : 2.8;
    return stretches(layer).flat().map(i => dot(layer, ...pixel(layer, i, plot), radius));
  },

  outline(layer, plot) {
    const style = { fill: 'none', stroke: layer.colour, lineWidth: layer.width ?? 1.5, lineJoin: 'round' };
    style.opacity = layer.opacity ?? 1;
    if (layer.dashed) style.lineDash = [4, 3];
    const lines = stretches(layer).map(stretch => stretch.map(i => [plot.px(layer.x[i]), plot.py(layer.y[i])]));
    const pathData = lines.filter(line => line.length > 1).map(line => `M${line.join('L')}`).join('');
    const ends = (layer.tag || layer.ends) && !plot.small ? lines.flatMap(line => line.slice(1).flatMap((to, k) => visible([line[k], to], plot, 11))) : [];
    const texts = ends.length === 0 ? [] : layer.ends
      ? layer.ends.map((end, k) => haloed(end, ...ends.at(-k), SOFT, 'center'))
      : [haloed(layer.tag, ...ends.reduce((a, b) => (b[1] < a[1] ? b : a)), '#2b7bb0', 'center')];
    return [...(pathData ? [{ type: 'path', shape: { pathData }, style }] : []), ...texts];
  },

  area(layer, plot) {
    const shapes = stretches(layer).map(stretch => ({ points: stretch.map(i => [plot.px(layer.x[i]), plot.py(layer.y[i])]) }));
    // A white edge parts it from the colours beneath, which show through it.
    const styles = [{ fill: 'none', stroke: '#fff', lineWidth: 3.6 }, { fill: 'none', stroke: layer.colour, lineWidth: 2 }];
    return styles.flatMap(style => shapes.map(shape => ({ type: 'polygon', shape, style })));
  },

  image(layer, plot) {
    const [x, y] = [plot.px(layer.x[0]), plot.py(layer.y[1])];
    const size = { width: plot.px(layer.x[1]) - x, height: plot.py(layer.y[0]) - y };
    return [{ type: 'image', style: { image: `data:image/png;base64,${layer.png}`, x, y, ...size } }];
  },

  boxes(layer, plot) {
    return stretches(layer).flat().map(i => {
      const [x, y] = [plot.px(layer.x[i]), plot.py(layer.y[i])];
      const shape = { x, y, width: plot.px(layer.x2[i]) - x, height: plot.py(layer.y2[i]) - y };
      return { type: 'rect', shape, style: { fill: layer.colour, stroke: '#fff', lineWidth: 0.5 } };
    });
  },

  whiskers(layer, plot) {
    return stretches(layer).flat().map(i => ({
      type: 'line',
      shape: { x1: plot.px(layer.x[i]), y1: plot.py(layer.y[i]), x2: plot.px(layer.x2[i]), y2: plot.py(layer.y2[i]) },
      style: { stroke: layer.colour, lineWidth: layer.width ?? 1 },
    }));
  },

  // One path for each colour, so that thousands of cells follow the slider without delay.
  cells(layer, plot) {
    const { colours, classOf } = layer.colours;
    const [xs, ys] = [layer.x.map(plot.px), layer.y.map(plot.py)];
    const paths = colours.map(() => '');
    const numbers = [];
    layer.values.forEach((value, k) => {
      if (value === null) return;
      const [i, j] = [k % (xs.length - 1), Math.floor(k / (xs.length - 1))];
      paths[classOf(value)] += `M${xs[i]} ${ys[j]}H${xs[i + 1]}V${ys[j + 1]}H${xs[i]}Z`;
      if (layer.diverging) {
        const [x, y] = [(xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2];
        const digits = (Math.round(value * 100) / 100).toFixed(2);
        numbers.push(text(digits, x, y, Math.abs(value) > 0.7 ? '#fff' : INK, 'center'));
      }
    });
    const fill = (pathData, c) => ({
      type: 'path', shape: { pathData }, style: { fill: colours[c], stroke: colours[c], lineWidth: 0.5 },
    });
    return [...paths.map(fill).filter(path => path.shape.pathData), ...numbers];
  },
};

