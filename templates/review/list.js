// Every row of every schedule: faults first, then by ratio.
let allRows = [];

const showList = pager("list-pager", 50, rows => {
  $("list").tBodies[0].replaceChildren(...rows.map(({ kind, row }) => {
    const text = name => textAt(kind.columns[name], row);
    const id = element("button", {}, text("id") || say("line", { line: textAt(kind.inputs.source_line, row) }));
    const made = element("tr", {}, ...[id, kind.title, text("place"), badge(kind, row), text("ratio"), text("item")].map(one => element("td", {}, one)));
    made.onclick = () => { markChosen($("list"), made); showRow(kind, row); reveal(kind, row); };
    return made;
  }));
  $("list").parentElement.scrollTop = 0;
});

function filterList() {
  const status = $("status").value, words = folded($("search").value).split(/\s+/).filter(Boolean);
  const finders = new Map(Object.values(data.kinds).map(kind => {
    const columns = ["id", "mark", "place", "item", "reason"].map(name => kind.columns[name]).filter(Boolean);
    return [kind, words.map(word => columns.map(column => finder(column, word)))];
  }));
  showList(allRows.filter(({ kind, row }) => (status === "" || (kind.status[row] === +status && (kind.is_judged || data.statuses[status].is_fault)))
    && finders.get(kind).every(any => any.some(holds => holds(row)))));
}

function startList() {
  allRows = Object.values(data.kinds).flatMap(kind => kind.status.map((status, row) => {
    const isFault = data.statuses[status].is_fault, ratio = textAt(kind.columns.ratio, row);
    return { kind, row, isFault, ratio: +ratio || (isFault ? Number.MAX_VALUE : 0) };
  })).sort((a, b) => b.isFault - a.isFault || b.ratio - a.ratio);
  $("status").append(...data.statuses.map((status, number) => new Option(status.word, number)));
  $("status").onchange = $("search").oninput = filterList;
  filterList();
}
