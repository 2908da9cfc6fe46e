"use strict";

const pageRows = 1500; // laid out at once; more would make each keystroke slow
const mostCells = 2500; // in one drawing

const table = document.querySelector("table");
const form = document.getElementById("filter");
const more = document.getElementById("more");
const weight = Number(table.dataset.weight);
const rows = [...table.tBodies].map(body => ({
  body,
  length: Number(body.id.slice(1)),
  texts: [...body.rows[0].cells].map(cell => cell.textContent.trim()),
}));
let limit = pageRows;

// element makes an element. Strings among its children stay text.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const numbers = text => (text.match(/\d+/g) ?? []).map(Number);
const mod = (x, m) => ((x % m) + m) % m;

// Filters and sorting.

function matches() {
  const [from, to, residue, modulus] = ["from", "to", "residue", "modulus"].map(name => form.elements[name].valueAsNumber);
  const status = form.elements.status.value;
  // An empty field is NaN, with which every comparison is false.
  return rows.filter(row => !(row.length < from || row.length > to || mod(row.length - residue, modulus) > 0) && row.texts[5].includes(status));
}

function refresh() {
  const found = matches(), visible = new Set(found.slice(0, limit));
  for (const row of rows) {
    if (row.body.hidden === visible.has(row)) row.body.hidden = !visible.has(row);
  }
  more.hidden = found.length <= limit;
  document.getElementById("count").textContent =
    (visible.size < found.length ? `The first ${visible.size} of ` : "") +
    (found.length < rows.length ? `${found.length} matching, of ` : "") +
    `${rows.length} length${rows.length === 1 ? "" : "s"}.`;
}

// sortBy orders the rows by a column, or reverses that order. A dash always comes last.
function sortBy(head) {
  const sign = head.ariaSort === "ascending" ? -1 : 1, column = head.cellIndex;
  for (const other of head.parentNode.cells) other.ariaSort = null;
  head.ariaSort = sign > 0 ? "ascending" : "descending";
  for (const row of rows) row.key = column < 5 ? numbers(row.texts[column])[0] : row.texts[column];
  rows.sort((a, b) => (a.key === undefined) - (b.key === undefined) || sign * ((a.key > b.key) - (a.key < b.key)) || a.length - b.length);
  table.replaceChildren(table.tHead);
  for (const row of rows) table.append(row.body);
  refresh();
  head.firstChild.focus();
}

// The code of an entry.

function readCode(text) {
  const sets = (text.match(/\{[^}]*\}/g) ?? []).map(numbers);
  const progressions = numbers(text.split("{")[0]).map(g => Array.from({ length: weight }, (_, i) => i * g));
  return progressions.concat(sets).sort((a, b) => a.map((x, i) => x - b[i]).find(Boolean) ?? 0);
}

function differences(codeword, length) {
  const all = codeword.flatMap((a, i) => codeword.slice(0, i).map(b => Math.min(mod(a - b, length), mod(b - a, length))));
  return [...new Set(all)].sort((a, b) => a - b);
}

function cellsOf(codeword, length) {
  const folded = differences(codeword, length);
  return table.dataset.kind === "cac" ? folded : [...new Set(folded.flatMap(d => [d, Math.min(d + 1, length - d)]))];
}

// generator returns the least g for which the codeword is a shift of {0, g, 2g, …}, if there is one.
function generator(codeword, length) {
  const elements = JSON.stringify(codeword);
  return differences(codeword, length).find(g =>
    codeword.some(start => JSON.stringify(codeword.map((_, i) => (start + i * g) % length).sort((a, b) => a - b)) === elements));
}

const asSet = codeword => `{${codeword}}`;
const asLists = code => `[${code.map(codeword => `[${codeword}]`).join(", ")}]`;

const notations = {
  Sets: code => code.map(asSet).join(" "),
  Sage: code => `code = ${asLists(code)}`,
  GAP: code => `code := ${asLists(code)};`,
  LaTeX: code => code.map(codeword => `$\\{${codeword}\\}$`).join(", "),
  Generators(code, length) {
    const found = code.map(codeword => generator(codeword, length));
    const generators = found.filter(Boolean).sort((a, b) => a - b);
    return `${generators.length ? "generators: " : ""}${generators.join(", ")}\n${notations.Sets(code.filter((_, i) => !found[i]))}`.trim();
  },
};

// heading states the result, and with it the length, the weight and the kind, as "verify" reads them.
function heading(notation, row) {
  const [lower, upper] = numbers(row.texts[1]), name = table.dataset.name.replace("L", row.length);
  const result = upper ? `${lower} <= ${name} <= ${upper}` : `${name} = ${lower}`;
  return {
    Sage: `# ${result}\nL = ${row.length}\n`,
    GAP: `# ${result}\nL := ${row.length};\n`,
    LaTeX: `$${result.replaceAll("<=", "\\le")}$:\n`,
  }[notation] ?? `${result}\n`;
}

// draw returns the cells, each with the number of its codeword, and a caption that
// names the codeword under the pointer or chosen by the arrow keys.
function draw(code, length) {
  const occupied = code.map(codeword => cellsOf(codeword, length)), owner = new Map();
  occupied.forEach((cells, i) => cells.forEach(cell => owner.set(cell, i)));
  const strong = table.dataset.kind === "scac";
  const first = strong && !owner.has(1) ? 2 : 1, last = strong ? Math.ceil(length / 2) : Math.floor(length / 2);
  const summary = `The code takes ${owner.size} of the cells ${first} to ${last}${last > mostCells ? `; those up to ${mostCells} are drawn` : ""}.`;
  const grid = element("div", { className: "cells", tabIndex: 0, role: "group", ariaLabel: "The cells. Arrow keys choose a codeword." });
  const caption = element("figcaption", { role: "status" }, `${summary} Point at one to see its codeword.`);
  for (let cell = first; cell <= Math.min(last, mostCells); cell++) {
    const box = owner.has(cell) ? element("i", { className: `c${owner.get(cell) % 8}` }, owner.get(cell) + 1) : element("i");
    box.dataset.cell = cell;
    grid.append(box);
  }
  let chosen = -1;
  const mark = on => occupied[chosen]?.forEach(cell => grid.children[cell - first]?.classList.toggle("chosen", on));
  const choose = i => {
    if (!code[i]) return;
    mark(false);
    chosen = i;
    mark(true);
    caption.textContent = `Codeword ${i + 1} is ${asSet(code[i])}, on the cells ${occupied[i].join(", ")}.`;
  };
  grid.onpointerover = event => choose(owner.get(Number(event.target.dataset.cell)));
  grid.onkeydown = event => choose(chosen + { ArrowRight: 1, ArrowLeft: -1 }[event.key]);
  return element("figure", {}, grid, caption);
}

// copy puts the text of a block on the clipboard or, if the browser refuses, selects it.
async function copy(block, status) {
  try {
    await navigator.clipboard.writeText(block.textContent + "\n");
    status.textContent = "Copied.";
  } catch {
    getSelection().selectAllChildren(block);
    status.textContent = document.execCommand("copy") ? "Copied." : "Selected: copy it with the keyboard.";
  }
}

function completeEntry(row) {
  const [block, command] = row.body.querySelectorAll("pre"), code = readCode(block.textContent);
  const status = element("span", { role: "status" }), commandStatus = element("span", { role: "status" });
  const buttons = Object.entries(notations).map(([notation, write]) => element("button", {
    onclick() {
      for (const button of buttons) button.ariaPressed = button === this;
      block.textContent = heading(notation, row) + write(code, row.length);
      copy(block, status);
    },
  }, notation));
  block.before(draw(code, row.length), element("div", { className: "copy" }, "Copy as", ...buttons, status));
  command.after(element("div", { className: "copy" }, element("button", { onclick: () => copy(command, commandStatus) }, "Copy command"), commandStatus));
}

// Opening entries, and links to them.

function toggle(row, shown) {
  if (shown && !row.body.querySelector("figure")) completeEntry(row);
  row.body.querySelector("a").ariaExpanded = row.body.classList.toggle("shown", shown);
}

function followLink() {
  const row = rows.find(row => `#${row.body.id}` === location.hash);
  if (!row) return;
  if (!matches().includes(row)) form.reset();
  limit = Math.max(limit, matches().indexOf(row) + 50);
  refresh();
  toggle(row, true);
  row.body.scrollIntoView();
  row.body.querySelector("a").focus({ preventScroll: true });
}

table.addEventListener("click", event => {
  const line = event.target.closest("tbody tr:first-child");
  if (!line || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const row = rows.find(row => row.body === line.parentNode), shown = !row.body.classList.contains("shown");
  toggle(row, shown);
  history.replaceState(null, "", shown ? `#${row.body.id}` : "#table");
});
for (const head of table.tHead.rows[0].cells) {
  head.append(element("button", { title: "Sort" }, ...head.childNodes));
  head.onclick = () => sortBy(head);
}
form.oninput = () => {
  limit = pageRows;
  refresh();
};
form.onreset = () => setTimeout(refresh); // the fields are cleared after the event
form.onsubmit = event => event.preventDefault();
more.onclick = () => {
  limit += pageRows;
  refresh();
};
addEventListener("hashchange", followLink);
refresh();
document.documentElement.classList.remove("loading");
followLink();
