// The user's own tabs.
const CELLS_PER_PAGE = 2500, FIELDS_OF = { size: ["width_mm", "height_mm"], glass: ["glass_makeup"] };
let grid = null, showLines = null;

const letters = column => (column > 26 ? letters(Math.floor((column - 1) / 26)) : "") + String.fromCharCode(65 + (column - 1) % 26);
const meaningOf = cell => grid.meanings[grid.meaning[cell]];
const addressOf = cell => grid.line[cell] ? (grid.column[cell] ? letters(grid.column[cell]) : "") + grid.line[cell] : "";
const fateClass = ({ fate, state }) => fate === "unread" ? `unread ${state || "silent"}` : fate;
const inWords = ({ fate, state, words }) => `${say(state === "accepted" ? state : fate)}: ${words}`;

function valueRead(cell) {
  const { kind, fields } = meaningOf(cell), { inputs } = data.kinds[kind], row = grid.row[cell];
  if (row < 0 || !fields.length) return "";
  const names = fields.flatMap(name => FIELDS_OF[name]?.every(one => one in inputs) ? FIELDS_OF[name] : [name]);
  return names.map(name => textAt(inputs[name], row)).filter(Boolean).join(", ") || say("no_value");
}

function indexGrid() {
  unpack(grid, "line", "column", "meaning", "row", "is_beside");
  const lines = new Map(), uses = new Map();
  grid.beside = [];
  grid.line.forEach((line, cell) => {
    if (grid.is_beside[cell]) return grid.beside.push(cell);
    (lines.get(line) ?? lines.set(line, []).get(line)).push(cell);
    const column = grid.column[cell], use = uses.get(column) ?? uses.set(column, new Set()).get(column);
    if (grid.row[cell] >= 0) use.add(grid.meaning[cell]);
  });
  grid.lines = [...lines].sort((a, b) => a[0] - b[0]);
  grid.columns = [...uses.keys()].sort((a, b) => a - b);
  grid.uses = uses;
  grid.more = new Set(grid.beside.map(addressOf));
}

function showCell(cell) {
  const meaning = meaningOf(cell), value = valueRead(cell), address = addressOf(cell);
  const said = one => [
    element("p", {}, textAt(grid.text, one)),
    element("p", {}, element("span", { className: `key ${fateClass(meaningOf(one))}` }, inWords(meaningOf(one))),
      one === cell && value && ` → ${value}`),
  ];
  $("cell").replaceChildren(element("h2", {}, address), ...[cell, ...grid.beside.filter(one => addressOf(one) === address)].flatMap(said));
  if (grid.row[cell] >= 0) showRow(data.kinds[meaning.kind], grid.row[cell]);
  else $("detail").replaceChildren();
}

function cellElement(cell) {
  if (cell === undefined) return element("td", {});
  const meaning = meaningOf(cell), text = textAt(grid.text, cell), value = valueRead(cell);
  const className = fateClass(meaning) + (grid.more.has(addressOf(cell)) ? " has-more" : "");
  const made = element("td", { className, title: inWords(meaning), tabIndex: 0 },
    text.slice(0, 200), value && value !== text && +value !== +text && element("small", {}, `→ ${value}`));
  made.onfocus = () => { markChosen($("grid"), made); showCell(cell); };
  return made;
}

function lineElement([line, cells]) {
  const byColumn = new Map(cells.map(cell => [grid.column[cell], cell]));
  // A line may hold several rows, and then shows one with a fault.
  const rows = cells.filter(cell => grid.row[cell] >= 0).map(cell => [data.kinds[meaningOf(cell).kind], grid.row[cell]]);
  const shown = rows.find(([kind, row]) => data.statuses[kind.status[row]].is_fault) ?? rows[0];
  const why = [...new Set(cells.map(cell => meaningOf(cell).words))];
  return element("tr", {}, element("th", {}, String(line), shown ? badge(...shown) : why.length === 1 && element("small", {}, why[0])),
    ...grid.columns.map(column => cellElement(byColumn.get(column))));
}

function filterLines() {
  const wanted = $("lines").value, word = folded($("grid-search").value.trim());
  const isWanted = grid.meanings.map(one => one.fate === wanted || one.state === wanted);
  const holds = word && finder(grid.text, word);
  showLines(grid.lines.filter(([line, cells]) =>
    (wanted === "all" || cells.some(cell => isWanted[grid.meaning[cell]])) && (!word || word === String(line) || cells.some(holds))));
}

const showBeside = pager("beside-pager", 100, cells => $("beside").querySelector("tbody").replaceChildren(...cells.map(cell =>
  element("tr", {}, element("td", {}, addressOf(cell)), element("td", {}, inWords(meaningOf(cell))),
    element("td", { className: fateClass(meaningOf(cell)) }, textAt(grid.text, cell))))));

function showGrid(number) {
  grid = data.grids[number];
  if (!grid.lines) indexGrid();
  [...$("tabs").children].forEach((button, at) => button.setAttribute("aria-pressed", at === number));
  for (const [fate, count] of Object.entries(grid.counts)) $(`count-${fate}`).textContent = counted(count);
  const heads = grid.columns.map(column => {
    const uses = [...grid.uses.get(column)].map(at => grid.meanings[at]);
    const words = [...new Set(uses.map(one => one.fate === "used" ? one.words : say(one.fate)))];
    return element("th", {}, grid.headers[column] ?? letters(column), words.length <= 2 && element("small", {}, words.join(" / ")));
  });
  $("grid").tHead.replaceChildren(element("tr", {}, element("th", {}), ...heads));
  $("grid").parentElement.hidden = !grid.lines.length;
  showLines = pager("grid-pager", Math.max(1, Math.min(100, Math.floor(CELLS_PER_PAGE / (heads.length + 1)))), lines => {
    $("grid").tBodies[0].replaceChildren(...lines.map(lineElement));
    $("grid").parentElement.scrollTop = 0;
  });
  filterLines();
  $("beside").hidden = !grid.beside.length;
  showBeside(grid.beside);
}

function startGrids() {
  $("tabs").append(...data.grids.map((one, number) => element("button", { onclick: () => showGrid(number) },
    element("bdi", {}, one.tab ? `${one.file} [${one.tab}]` : one.file), one.new_count && ` ? ${counted(one.new_count)}`)));
  $("lines").onchange = $("grid-search").oninput = filterLines;
  showGrid(0);
}
