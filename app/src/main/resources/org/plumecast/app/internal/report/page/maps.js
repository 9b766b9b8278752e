// What a map has besides its marks: its proportions, a scale bar, north, and the key to its colours.

// A plan has one scale both ways, unless it is so narrow that it would be a mere line. A section is stretched upwards.
function mapArea(map, x, y, room, wide) {
  const shape = (y.max - y.min) / (x.max - x.min);
  if (!map.plan) return { width: room, height: wide ? 150 : 110, toScale: false };
  const highest = wide ? 310 : 260;
  if (room * shape < 60) return { width: room, height: 90, toScale: false };
  const height = Math.min(highest, room * shape);
  return height / shape < 60 ? { width: 90, height, toScale: false } : { width: height / shape, height, toScale: true };
}

function stroke(points, lineWidth = 1) {
  return { type: 'polyline', shape: { points }, style: { fill: 'none', stroke: INK, lineWidth } };
}

// The frame; and beneath it, a bar of a round length or how far the picture is stretched.
function mapFurniture(map, plot) {
  const { left, right, top, bottom } = plot;
  const frame = { fill: 'none', stroke: SOFT, lineWidth: 0.8 };
  const shapes = [{ type: 'rect', shape: { x: left, y: top, width: right - left, height: bottom - top }, style: frame }];
  const perPixel = (plot.x.max - plot.x.min) / (right - left);
  const foot = bottom + 35;
  if (plot.toScale) {
    const longest = Math.min(110, (plot.width - left) / 5) * perPixel;
    const power = 10 ** Math.floor(Math.log10(longest));
    const length = power * [5, 2, 1].find(multiple => multiple * power <= longest);
    const [to, label] = [Math.max(right, plot.width / 2 + 150), `${format(length)} ${map.unit}`];
    const from = to - length / perPixel;
    shapes.push(stroke([[from, foot - 4], [from, foot], [to, foot], [to, foot - 4]], 1.4), text(label, from - 5, foot - 2, INK, 'right'));
  } else if (!plot.x.log) {
    const stretch = (perPixel * (bottom - top)) / (plot.y.max - plot.y.min);
    shapes.push(text(`Height × ${format(stretch, 2)}`, right, plot.small ? top - 11 : foot - 2, SOFT, 'right'));
  }
  if (map.north !== undefined) {
    // The grid is turned anticlockwise on the map, so north is turned clockwise on the grid.
    const turn = (map.north * Math.PI) / 180;
    const at = (side, ahead) => [
      right + 19 + side * Math.cos(turn) + ahead * Math.sin(turn),
      top + 22 + side * Math.sin(turn) - ahead * Math.cos(turn),
    ];
    shapes.push({ type: 'polygon', shape: { points: [at(0, 8), at(4.5, -12), at(0, -8), at(-4.5, -12)] }, style: { fill: INK } });
    shapes.push(text('N', ...at(0, 15), INK, 'center'));
  }
  return shapes;
}

// A ramp with its breaks, or a swatch for each name.
function mapKey(figure, { title, colours, labels }) {
  if (labels.length === colours.length) {
    const legend = figure.querySelector('.legend');
    labels.forEach((name, i) => legendEntry(legend, { name, mark: 'boxes', colour: colours[i], x: [0] }));
  } else if (labels.length > 0) {
    const row = add(figure, 'div', 'ramp');
    figure.querySelector('.panels').before(row);
    add(row, 'div', '', title);
    const key = add(row, 'div', 'key');
    colours.forEach((colour, i) => {
      const swatch = add(key, 'span');
      swatch.style.background = colour;
      if (i > 0) add(swatch, 'b', '', labels[i - 1]);
    });
  }
}
