// Sorts, filters and pages the grid. Only the rows on show are in the document.
const grid = document.getElementById("grid");
const filter = document.getElementById("filter");
const more = document.getElementById("more");
const headings = [...grid.tHead.rows[0].cells];
const pageSize = Number(grid.dataset.pageSize);
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const students = [...grid.tBodies[0].rows].map((row, rank) => ({
  row,
  rank,
  name: fold(row.cells[0].textContent),
}));
let limit = pageSize;

function show() {
  const wanted = fold(filter.value.trim());
  const found = students.filter((student) => student.name.includes(wanted));
  const rows = found.slice(0, limit).map((student) => student.row);
  rows.forEach((row) => (row.hidden = false));
  grid.tBodies[0].replaceChildren(...rows);
  more.hidden = found.length <= limit;
}

// The rows arrive sorted by name, and a cell without a number comes below 0.
function sortKey(student, column) {
  if (column === 0) return student.rank;
  const number = student.row.cells[column]?.textContent.match(/[0-9][0-9.,]*/);
  return number ? Number(number[0].replace(",", ".")) : -1;
}

headings.forEach((heading, column) => {
  heading.addEventListener("click", () => {
    const order = heading.getAttribute("aria-sort");
    const ascending = order ? order === "descending" : column === 0;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    students.forEach((student) => (student.key = sortKey(student, column)));
    students.sort((a, b) => (ascending ? a.key - b.key : b.key - a.key) || a.rank - b.rank);
    show();
  });
});
grid.addEventListener("click", ({ target }) => {
  if (target.dataset.q) location.href = `${target.parentNode.querySelector("a").href}#${target.dataset.q}`;
});
filter.addEventListener("input", show);
more.addEventListener("click", () => {
  limit += pageSize;
  show();
});
show();
