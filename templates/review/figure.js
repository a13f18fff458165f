// The elevations, on a canvas: tens of thousands of elements would be slow to lay out.
const canvas = $("canvas"), pen = canvas.getContext("2d");
const MARGIN = { left: 84, right: 12, top: 12, bottom: 26 }, LEAST_FAULT_PX = 4, HATCH_PX = 8;
let figure = null, view = null, isDrawDue = false;

function hatching(band) {
  const tile = element("canvas", { width: HATCH_PX, height: HATCH_PX }), ink = tile.getContext("2d");
  ink.fillStyle = band.colour;
  ink.fillRect(0, 0, HATCH_PX, HATCH_PX);
  ink.strokeStyle = "#3339";
  for (const { direction: [dx, dy], dashes } of band.hatch) {
    ink.setLineDash(dashes === "none" ? [] : [2, HATCH_PX - 2]);
    ink.beginPath();
    for (const shift of [-HATCH_PX, 0, HATCH_PX]) {
      ink.moveTo(shift + 3.5 - dx * HATCH_PX, 3.5 - dy * HATCH_PX);
      ink.lineTo(shift + 3.5 + dx * HATCH_PX, 3.5 + dy * HATCH_PX);
    }
    ink.stroke();
  }
  return pen.createPattern(tile, "repeat");
}
const fills = data.bands.map(hatching);

// Left, top, width and height on the canvas. A fault is never too small to see.
function boxOf(at) {
  const least = data.bands[figure.band[at]].is_fault ? LEAST_FAULT_PX : 0;
  const width = figure.width[at] * view.scale, height = figure.height[at] * view.scale;
  const wider = Math.max(least - width, 0), higher = Math.max(least - height, 0);
  return [view.x + figure.x[at] * view.scale - wider / 2, view.y - figure.y[at] * view.scale - height - higher / 2, width + wider, height + higher];
}

function outlineOf(at) {
  const path = new Path2D();
  for (const ring of figure.outlines[figure.outline[at]]) {
    ring.forEach(([x, y], nth) => path[nth ? "lineTo" : "moveTo"](view.x + (figure.x[at] + x) * view.scale, view.y - (figure.y[at] + y) * view.scale));
    path.closePath();
  }
  return path;
}

function label(text, x, y, widest) {
  const width = pen.measureText(text).width;
  if (!text || width + 4 > widest) return;
  pen.fillStyle = "#fffe";
  pen.fillRect(x - width / 2 - 2, y - 7, width + 4, 14);
  pen.fillStyle = "#000";
  pen.fillText(text, x, y);
}

function drawRows(kind) {
  const right = canvas.clientWidth, bottom = canvas.clientHeight;
  let marked = null;
  Object.assign(pen, { strokeStyle: "#5d6670", textAlign: "center" });
  figure.row.forEach((row, at) => {
    const box = boxOf(at), [x, y, width, height] = box, side = Math.min(width, height), band = figure.band[at];
    if (x > right || y > bottom || x + width < 0 || y + height < 0) return;
    if (chosen?.kind === kind && chosen.row === row) marked = box;
    pen.fillStyle = side < 6 ? data.bands[band].colour : fills[band];
    pen.lineWidth = Math.min(side / 16, 1);
    if (figure.outline[at] >= 0 && side > LEAST_FAULT_PX) {
      const path = outlineOf(at);
      pen.fill(path, "evenodd");
      pen.stroke(path);
    } else {
      pen.fillRect(...box);
      if (side > 3) pen.strokeRect(...box);
    }
    if (width < 28 || height < 16) return;
    const hasRoom = height > 36, middle = y + height / 2;
    if (hasRoom) label(textAt(kind.columns.id, row), x + width / 2, middle - 8, width);
    label(textAt(kind.columns.ratio, row) || textAt(kind.columns.status, row), x + width / 2, middle + 8 * hasRoom, width);
  });
  if (!marked) return;
  pen.strokeStyle = "#0b57b0";
  pen.lineWidth = 3;
  pen.strokeRect(marked[0] - 2, marked[1] - 2, marked[2] + 4, marked[3] + 4);
}

function drawNames() {
  const right = canvas.clientWidth, foot = Math.min(canvas.clientHeight - MARGIN.bottom, view.y - figure.low * view.scale) + 4;
  pen.clearRect(0, 0, MARGIN.left - 4, foot);
  pen.clearRect(0, foot, right, MARGIN.bottom);
  for (const [name, from, to] of figure.facades) {
    const left = Math.max(view.x + from * view.scale, MARGIN.left), end = Math.min(view.x + to * view.scale, right);
    if (end <= left) continue;
    pen.fillStyle = "#1b1f23";
    pen.fillRect(left, foot + 1, end - left, 1);
    pen.fillText(name, (left + end) / 2, foot + 12, Math.max(end - left, 40));
  }
  pen.fillStyle = "#56606a";
  pen.textAlign = "right";
  let last = foot + 7;
  for (const [name, height] of figure.levels) {
    const y = view.y - height * view.scale;
    if (last - y >= 13) pen.fillText(name, MARGIN.left - 8, last = y, MARGIN.left - 10);
  }
}

function draw() {
  if (isDrawDue || !view) return;
  isDrawDue = true;
  requestAnimationFrame(() => {
    isDrawDue = false;
    Object.assign(canvas, { width: canvas.clientWidth * devicePixelRatio, height: canvas.clientHeight * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: `11px ${getComputedStyle(canvas).fontFamily}`, textBaseline: "middle" });
    drawRows(data.kinds[figure.kind]);
    drawNames();
  });
}

function fit() {
  if (!figure || !canvas.clientWidth) return;
  const facades = $("facade").selectedIndex ? [figure.facades[$("facade").selectedIndex - 1]] : figure.facades;
  const left = facades[0][1], width = facades.at(-1)[2] - left || 1;
  const { low } = figure, height = figure.y.reduce((a, y, at) => Math.max(a, y + figure.height[at]), low) - low || 1;
  const across = canvas.clientWidth - MARGIN.left - MARGIN.right, up = canvas.clientHeight - MARGIN.top - MARGIN.bottom;
  const scale = Math.min(across / width, up / height, 0.08);
  view = { scale, x: MARGIN.left - left * scale + ($("facade").selectedIndex ? (across - width * scale) / 2 : 0), y: MARGIN.top + (up + height * scale) / 2 + low * scale };
  draw();
}

function zoom(by, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  view = { scale: view.scale * by, x: x + (view.x - x) * by, y: y + (view.y - y) * by };
  draw();
}

function showFigure(number) {
  figure = data.figures[$("figure").selectedIndex = number];
  $("facade").replaceChildren(new Option(say("all_facades")), ...figure.facades.map(([name]) => new Option(name)));
  fit();
}

// The topmost row at a point; -1 if there is none. An outline goes before the corner of a box that lies over it.
function placeAt(x, y) {
  let inBox = -1;
  for (let at = x < MARGIN.left - 4 ? -1 : figure.row.length - 1; at >= 0; at--) {
    const [left, top, width, height] = boxOf(at);
    if (x < left || x > left + width || y < top || y > top + height) continue;
    if (figure.outline[at] < 0 || pen.isPointInPath(outlineOf(at), x * devicePixelRatio, y * devicePixelRatio)) return at;
    inBox = Math.max(inBox, at);
  }
  return inBox;
}

// Brings a row into view.
function reveal(kind, row) {
  const number = data.figures.findIndex(one => data.kinds[one.kind] === kind && one.row.includes(row));
  if (number < 0) return draw();
  if (data.figures[number] !== figure) showFigure(number);
  const [left, top, width, height] = boxOf(figure.row.indexOf(row)), x = left + width / 2, y = top + height / 2;
  if (x < MARGIN.left || x > canvas.clientWidth || y < 0 || y > canvas.clientHeight - MARGIN.bottom) {
    view = { ...view, x: view.x + canvas.clientWidth / 2 - x, y: view.y + canvas.clientHeight / 2 - y };
  }
  draw();
}

function followPointer() {
  let grip = null;
  canvas.onpointerdown = event => {
    grip = { x: event.offsetX, y: event.offsetY, view, isDrag: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = ({ offsetX: x, offsetY: y }) => {
    if (!grip) {
      const row = figure.row[placeAt(x, y)], { columns } = data.kinds[figure.kind];
      canvas.title = row === undefined ? "" : ["id", "status", "ratio"].map(name => textAt(columns[name], row)).join("  ");
    } else if (grip.isDrag ||= Math.hypot(x - grip.x, y - grip.y) > 4) {
      view = { ...grip.view, x: grip.view.x + x - grip.x, y: grip.view.y + y - grip.y };
      draw();
    }
  };
  canvas.onpointerup = event => {
    const at = grip && !grip.isDrag ? placeAt(event.offsetX, event.offsetY) : -1;
    grip = null;
    if (at < 0) return;
    showRow(data.kinds[figure.kind], figure.row[at]);
    draw();
  };
  canvas.onpointercancel = () => { grip = null; };
  canvas.addEventListener("wheel", event => {
    event.preventDefault();
    zoom(1.25 ** -Math.sign(event.deltaY), event.offsetX, event.offsetY);
  }, { passive: false });
}

function startFigures() {
  $("drawing").hidden = !data.figures.length;
  if (!data.figures.length) return;
  data.bands.forEach((band, number) => {
    const swatch = element("canvas", { width: 24, height: 16 }), ink = swatch.getContext("2d");
    ink.fillStyle = fills[number];
    ink.fillRect(0, 0, 24, 16);
    $("legend").append(element("span", {}, swatch, band.word));
  });
  for (const one of data.figures) {
    unpack(one, "row", "band", "x", "y", "width", "height", "outline");
    one.low = one.y.reduce((a, b) => Math.min(a, b));
    const faults = one.band.filter(band => data.bands[band].is_fault).length;
    $("figure").append(new Option(one.title + (faults ? say("faults", { count: counted(faults) }) : "")));
  }
  $("figure").onchange = () => showFigure($("figure").selectedIndex);
  $("facade").onchange = $("fit").onclick = fit;
  $("zoom-in").onclick = () => zoom(1.6);
  $("zoom-out").onclick = () => zoom(1 / 1.6);
  followPointer();
  new ResizeObserver(() => view ? draw() : fit()).observe(canvas);
  showFigure(0);
}
