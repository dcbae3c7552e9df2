// Draws each figure from the JSON inside it. Names reach the page only as text nodes or canvas text.
(() => {
  'use strict';
  // Okabe and Ito's colours, which stay apart under colour blindness, then darker ones.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#16212e', '#7a5195', '#8c6d31'];
  const FONT = 'system-ui, sans-serif';
  const AXIS_SIZE = {x: 34, y: 56};
  const LABEL_SIZE = 22;
  const PADDING = [12, 20, 0, 0];

  const element = (parent, tag, className) => Object.assign(parent.appendChild(document.createElement(tag)), {className});

  function format(value, digits) {
    const size = Math.abs(value);
    const [divisor, suffix] = size >= 1e9 ? [1e9, 'G'] : size >= 1e6 ? [1e6, 'M'] : size >= 1e4 ? [1e3, 'k'] : [1, ''];
    const rounded = Number((value / divisor).toPrecision(digits));
    return (size > 0 && size < 1e-4 ? rounded.toExponential() : rounded) + suffix;
  }

  function extent(curves, key, logarithmic) {
    let low = Infinity;
    let high = -Infinity;
    for (const curve of curves) {
      for (const value of curve[key]) {
        if (value !== null) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    if (low > high) {
      return [1, 10];
    }
    if (logarithmic) {
      const room = Math.max((high / low) ** 0.04, high / low < 2 ? 1.5 : 1);
      return [low / room, high * room];
    }
    const room = (high - low) * (key === 'x' ? 0.02 : 0.06) || Math.abs(high) * 0.1 || 1;
    return [low - room, high + room];
  }

  function withEqualAspect(view, width, height) {
    const pixels = {
      x: width - AXIS_SIZE.y - LABEL_SIZE - PADDING[1],
      y: height - AXIS_SIZE.x - LABEL_SIZE - PADDING[0],
    };
    const perPixel = Math.max(...['x', 'y'].map(key => (view[key][1] - view[key][0]) / pixels[key]));
    const widened = key => [view[key][0], view[key][0] + perPixel * pixels[key]];
    return {x: widened('x'), y: widened('y')};
  }

  // Decades, with 2 and 5 where there is room, and even steps within less than one decade.
  function logTicks(low, high) {
    const decades = Math.log10(high / low);
    const mantissas = decades > 3 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
    const ticks = [];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += Math.ceil(decades / 9)) {
      ticks.push(...mantissas.map(mantissa => mantissa * 10 ** power).filter(tick => tick >= low && tick <= high));
    }
    return ticks.length > 1 ? ticks : [low, high].map(end => Number(end.toPrecision(4)));
  }

  function axisOptions(axis, key) {
    return {
      scale: key,
      label: axis.label + (axis.unit ? ` (${axis.unit})` : ''),
      labelFont: `13px ${FONT}`,
      labelSize: LABEL_SIZE,
      font: `12px ${FONT}`,
      size: AXIS_SIZE[key],
      stroke: '#5a6878',
      grid: {stroke: '#e9edf2', width: 1},
      ticks: {stroke: '#c5ced8', width: 1, size: 5},
      values: (chart, ticks) => ticks.map(tick => format(tick, 8)),
      ...(axis.logarithmic && {splits: (chart, index, low, high) => logTicks(low, high), filter: (chart, ticks) => ticks}),
    };
  }

  // uPlot's own paths need one rising x for all curves, which a Nyquist plot does not have.
  function seriesOptions(curve) {
    const dots = curve.style === 'points';
    const radius = (curve.x.length > 300 ? 1.2 : 3) * devicePixelRatio;
    return {
      facets: [{scale: 'x'}, {scale: 'y'}],
      stroke: curve.colour,
      fill: curve.colour,
      width: 1.75,
      dash: curve.style === 'dashed' ? [6 * devicePixelRatio, 4 * devicePixelRatio] : [],
      paths: chart => {
        const path = new Path2D();
        let joined = false;
        curve.x.forEach((x, i) => {
          const present = x !== null && curve.y[i] !== null;
          if (present) {
            const left = chart.valToPos(x, 'x', true);
            const top = chart.valToPos(curve.y[i], 'y', true);
            if (dots) {
              path.moveTo(left + radius, top);
              path.arc(left, top, radius, 0, 2 * Math.PI);
            } else {
              path[joined ? 'lineTo' : 'moveTo'](left, top);
            }
          }
          joined = present;
        });
        const clip = new Path2D();
        clip.rect(chart.bbox.left, chart.bbox.top, chart.bbox.width, chart.bbox.height);
        return {stroke: dots ? null : path, fill: dots ? path : null, clip};
      },
    };
  }

  function describeNearest(chart, plot, curves) {
    let nearest = 30;
    let text = '';
    for (const curve of curves) {
      curve.x.forEach((x, i) => {
        const y = curve.y[i];
        const distance = x === null || y === null ? Infinity
          : Math.hypot(chart.valToPos(x, 'x') - chart.cursor.left, chart.valToPos(y, 'y') - chart.cursor.top);
        if (distance < nearest) {
          nearest = distance;
          text = `${curve.name}: ${format(y, 4)} ${plot.y.unit} at ${format(x, 6)} ${plot.x.unit}`;
        }
      });
    }
    return text;
  }

  function show(figure) {
    const plot = JSON.parse(figure.querySelector('script').textContent);
    const names = [...new Set(plot.curves.map(curve => curve.name))];
    plot.curves.forEach(curve => { curve.colour = COLOURS[names.indexOf(curve.name) % COLOURS.length]; });
    const holder = Object.assign(element(figure, 'div', 'chart'), {title: 'Drag to zoom, double-click to reset'});
    const legend = element(figure, 'div', 'legend');
    const readout = element(figure, 'output', '');
    const hidden = new Set();
    let zoom = null;
    let chart = null;

    function zoomTo({left, top, width, height}) {
      if (width > 4 && height > 4) {
        zoom = {x: [left, left + width].map(at => chart.posToVal(at, 'x')), y: [top + height, top].map(at => chart.posToVal(at, 'y'))};
      }
      setTimeout(draw);
    }

    function draw() {
      const curves = plot.curves.filter(curve => !hidden.has(curve.name));
      const drawn = curves.length > 0 ? curves : [{x: [], y: []}];
      const width = holder.clientWidth;
      const height = 330;
      const fitted = zoom ?? {x: extent(curves, 'x', plot.x.logarithmic), y: extent(curves, 'y', plot.y.logarithmic)};
      const view = plot.equalAspect ? withEqualAspect(fitted, width, height) : fitted;
      const scale = key => ({time: false, distr: plot[key].logarithmic ? 3 : 1, range: () => view[key]});
      chart?.destroy();
      chart = new uPlot({
        mode: 2, width, height, padding: PADDING,
        legend: {show: false},
        cursor: {drag: {x: true, y: true, setScale: false}, points: {show: false}, dataIdx: () => null},
        scales: {x: scale('x'), y: scale('y')},
        axes: [axisOptions(plot.x, 'x'), axisOptions(plot.y, 'y')],
        series: [{}, ...drawn.map(seriesOptions)],
        hooks: {
          setCursor: [self => { readout.textContent = self.cursor.left < 0 ? '' : describeNearest(self, plot, curves); }],
          setSelect: [self => zoomTo(self.select)],
        },
      }, [null, ...drawn.map(() => [view.x, view.y])], holder);
    }

    for (const name of names.length > 1 ? names : []) {
      const curve = plot.curves.find(each => each.name === name);
      const button = element(legend, 'button', '');
      element(button, 'i', curve.style).style.color = curve.colour;
      button.append(name);
      button.onclick = () => {
        if (!hidden.delete(name)) {
          hidden.add(name);
        }
        button.setAttribute('aria-pressed', !hidden.has(name));
        draw();
      };
    }
    holder.ondblclick = () => {
      zoom = null;
      draw();
    };
    draw();
    new ResizeObserver(() => chart.width !== holder.clientWidth && requestAnimationFrame(draw)).observe(holder);
  }

  document.querySelectorAll('figure').forEach(show);
})();
