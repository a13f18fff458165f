// Filters, sorts and pages the rows that are not OK. Users' text reaches the page as text nodes alone.
"use strict";

const PAGE_SIZE = 100;
const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const headers = [...document.querySelectorAll("#rows th")];
const textColumns = Object.values(data.texts);
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
// Full-width and half-width letters find each other.
const fold = (text) => text.normalize("NFKC").toLowerCase();

const ordered = [...Array(data.count).keys()].sort((a, b) => data.numbers.is_new[b] - data.numbers.is_new[a]);
let matching = ordered;
let first = 0;

function cellText(name, row) {
  if (name in data.texts) return data.texts[name].distinct[data.texts[name].codes[row]];
  const value = data.numbers[name][row];
  if (name === "is_new") return value ? data.new : "";
  if (value === null) return "";
  return name === "ratio" ? value.toFixed(2) : String(value);
}

function draw() {
  const shown = matching.slice(first, first + PAGE_SIZE);
  const body = document.createElement("tbody");
  for (const row of shown) {
    const line = body.insertRow();
    for (const header of headers) {
      const cell = line.insertCell();
      cell.className = header.dataset.column;
      cell.textContent = cellText(header.dataset.column, row);
    }
  }
  element("rows").tBodies[0].replaceWith(body);
  const range = { first: shown.length ? first + 1 : 0, last: first + shown.length, count: matching.length };
  element("range").textContent = data.range.replace(/\{(\w+)\}/g, (_, name) => range[name].toLocaleString("en"));
  element("previous").disabled = first === 0;
  element("next").disabled = first + PAGE_SIZE >= matching.length;
}

function filter() {
  const tests = [];
  for (const name of ["project", "status"]) {
    const chosen = element(name).selectedIndex - 1;
    if (chosen >= 0) tests.push((row) => data.texts[name].codes[row] === chosen);
  }
  if (element("new-only").checked) tests.push((row) => data.numbers.is_new[row]);
  for (const word of fold(element("search").value).split(/\s+/).filter(Boolean)) {
    const hits = textColumns.map((column) => (column.folded ??= column.distinct.map(fold)).map((text) => text.includes(word)));
    tests.push((row) => textColumns.some((column, place) => hits[place][column.codes[row]]));
  }
  matching = ordered.filter((row) => tests.every((test) => test(row)));
  first = 0;
  draw();
}

// A number for each row: its value, or its text's rank.
function sortKeys(name) {
  if (name in data.numbers) return data.numbers[name];
  const { codes, distinct } = data.texts[name];
  const ranks = new Int32Array(distinct.length);
  [...distinct.keys()].sort((a, b) => collator.compare(distinct[a], distinct[b])).forEach((code, rank) => (ranks[code] = rank));
  return codes.map((code) => ranks[code]);
}

function sortBy(header) {
  const name = header.dataset.column;
  const was = header.getAttribute("aria-sort");
  const descending = was ? was === "ascending" : name === "ratio" || name === "is_new";
  for (const other of headers) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const keys = sortKeys(name);
  // Rows without a ratio go last either way.
  ordered.sort((a, b) => (keys[a] === null) - (keys[b] === null) || (descending ? keys[b] - keys[a] : keys[a] - keys[b]));
  filter();
}

for (const name of ["project", "status"]) {
  for (const text of data.texts[name].distinct) element(name).add(new Option(text));
}
for (const id of ["project", "status", "new-only"]) element(id).addEventListener("change", filter);
element("search").addEventListener("input", filter);
for (const header of headers) header.addEventListener("click", () => sortBy(header));
for (const [id, step] of [["previous", -PAGE_SIZE], ["next", PAGE_SIZE]]) {
  element(id).addEventListener("click", () => {
    first += step;
    draw();
  });
}
filter();
