"use strict";
// The data, and what the other scripts share. Users' text only ever becomes a text node.
const $ = id => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const say = (key, values = {}) => data.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
const counted = number => number.toLocaleString("en");
const folded = text => text.normalize("NFKC").toLowerCase();

function unpacked(packed) {
  if (Array.isArray(packed)) return packed;
  const numbers = [];
  let number = 0;
  packed.steps.forEach((step, run) => {
    for (let count = packed.counts[run]; count > 0; count--) numbers.push(number += step);
  });
  return numbers;
}

function unpack(object, ...names) {
  for (const name of names) object[name] = unpacked(object[name]);
}

function textAt(column, place) {
  if (!column) return "";
  unpack(column, "codes");
  return column.distinct[column.codes[place]];
}

// Says of a place whether its text holds the word. Each distinct text is searched once.
function finder(column, word) {
  unpack(column, "codes");
  const holds = (column.folded ??= column.distinct.map(folded)).map(text => text.includes(word));
  return place => holds[column.codes[place]];
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

// A part that only gets loads has passed nothing, and its word says so.
function badge(kind, row, after = "") {
  const status = data.statuses[kind.status[row]];
  const made = element("span", { className: "badge" }, textAt(kind.columns.status, row) + after);
  if (kind.is_judged || status.is_fault) made.style.background = status.colour;
  return made;
}

// Shows a long list a page at a time. Gives the function that takes a new list.
function pager(id, size, show) {
  const [range, previous, next] = $(id).children;
  let items = [], start = 0;
  function turn(to) {
    start = to;
    const stop = Math.min(start + size, items.length);
    range.textContent = say("range", { first: counted(Math.min(start + 1, stop)), last: counted(stop), count: counted(items.length) });
    previous.disabled = start === 0;
    next.disabled = stop === items.length;
    show(items.slice(start, stop));
  }
  previous.onclick = () => turn(start - size);
  next.onclick = () => turn(start + size);
  return list => { items = list; turn(0); };
}

function markChosen(within, chosen) {
  within.querySelector(".chosen")?.classList.remove("chosen");
  chosen.classList.add("chosen");
}

for (const kind of Object.values(data.kinds)) unpack(kind, "status", "form", "place_in_form");
