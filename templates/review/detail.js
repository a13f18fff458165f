// One row: its verdict, why, and its steps.
let chosen = null;

function stepsTable(kind, row) {
  const form = kind.forms[kind.form[row]], place = kind.place_in_form[row];
  const filled = text => text.replace(/\{(\d+)\}/g, (_, blank) => form.blanks[blank].split(" ", place + 1)[place]);
  const lines = form.lines.map(number => {
    const line = kind.lines[number], title = line[0] + (line[1] ? ` ◀ ${say("governs")}` : "");
    if (line.length === 3) return element("tr", {}, element("th", { colSpan: 3 }, title, line[2] && ` ${say("advisory")}`));
    // The equation and the unit are the only markup in the data. Both are ours, and were escaped as the book's are.
    const [, , equation, result, unit, clause, passed] = line;
    const after = passed === null ? element("span", { innerHTML: unit }) : passed ? "≦ 1 OK" : "> 1 NG";
    return element("tr", { className: passed === null ? "" : passed ? "check" : "check failed" },
      element("td", {}, title, clause && element("small", {}, clause)),
      element("td", { innerHTML: filled(equation) }),
      element("td", { className: "result" }, element("span", {}, /^−?\{\d+\}$/.test(result) ? filled(result) : result), " ", after));
  });
  return element("table", { id: "steps" }, ...lines);
}

function showRow(kind, row) {
  chosen = { kind, row };
  const text = name => textAt(kind.columns[name], row), input = name => textAt(kind.inputs[name], row);
  const pairs = list => element("dl", {}, ...list.filter(([, value]) => value).flatMap(
    ([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
  const bullets = id => element("ul", { id }, ...text(id === "reasons" ? "reason" : id).split("\n").map(one => element("li", {}, one)));
  const verdict = ["mark", "item", "ratio", "governing_check", "suggestion", "by_others", "required_sash_grade"];
  const source = [kind.file, input("source_sheet"), say("line", { line: input("source_line") })].filter(Boolean).join(" / ");
  const inputs = Object.keys(kind.inputs).filter(name => !name.startsWith("source_"));
  $("detail").replaceChildren(element("div", {},
    element("h2", {}, element("bdi", {}, text("id")), " ", badge(kind, row)),
    element("p", { className: "faint" }, [kind.title, text("place"), source].filter(Boolean).join(" · ")),
    text("reason") && bullets("reasons"),
    pairs(verdict.map(name => [kind.columns[name]?.heading, text(name)])),
    element("h3", {}, say("steps")),
    kind.forms[kind.form[row]]?.lines.length ? stepsTable(kind, row) : element("p", {}, say("no_steps")),
    text("notes") && element("h3", {}, say("notes")),
    text("notes") && bullets("notes"),
    element("h3", {}, say("inputs")),
    pairs(inputs.map(name => [name, input(name)]))));
  $("detail").parentElement.scrollTop = 0;
}
