const words = new Intl.Collator(undefined, {numeric: true}).compare;

function sortBy(header) {
  const table = header.closest("table"), body = table.tBodies[0];
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const compare = header.matches(".text") ? words : (a, b) => parseFloat(a) - parseFloat(b);
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = Array.from(body.rows, row => [row.cells[header.cellIndex].textContent, row]);
  rows.sort(([a], [b]) => a && b ? sign * compare(a, b) : !a - !b); // empty cells go last
  body.replaceChildren();
  for (const [, row] of rows) body.append(row);
}

function saveChart(button) {
  const svg = new XMLSerializer().serializeToString(button.previousElementSibling);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], {type: "image/svg+xml"}));
  link.download = button.dataset.file;
  link.click();
}

document.addEventListener("click", ({target}) => {
  if (target.matches(".chart button")) saveChart(target);
  if (target.matches("th button")) sortBy(target.parentElement);
  target.closest(".picture svg")?.closest("article").classList.toggle("wide");
});

document.querySelector("#filter")?.addEventListener("input", ({target}) => {
  const wanted = target.value.trim().toLowerCase();
  for (const item of document.querySelectorAll("#results tbody tr, #tours article")) {
    item.hidden = !item.firstElementChild.textContent.toLowerCase().includes(wanted);
  }
});
