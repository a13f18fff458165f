// The counts, and the two views.
for (const kind of Object.values(data.kinds)) {
  const badges = data.statuses.map((_, number) => {
    const count = kind.status.filter(status => status === number).length;
    return count && badge(kind, kind.status.indexOf(number), ` ${counted(count)}`);
  });
  $("counts").append(element("span", {}, kind.title, ...badges));
}

function showView(name) {
  for (const one of ["grid", "results"]) {
    $(`${one}-view`).hidden = one !== name;
    $(`show-${one}`).setAttribute("aria-pressed", one === name);
  }
  $("cell").replaceChildren();
  if (name !== "results") return;
  if (!allRows.length) {
    startList();
    startFigures();
  }
  if (chosen) reveal(chosen.kind, chosen.row);
}

$("show-grid").onclick = () => showView("grid");
$("show-results").onclick = () => showView("results");
$("show-grid").hidden = !data.grids.length;
if (data.grids.length) startGrids();
else showView("results");
