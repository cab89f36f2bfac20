// The dialog behind each panel's Cypher button: its query, to copy, and the rows that it gave.

import { $, button, element, span } from "./dom.js";
import { mask, masked } from "./masks.js";

const TOKEN =
  /(?<comment>\/\/.*)|(?<string>'(?:[^'\\]|\\.)*')|(?<keyword>(?<![:\w])[A-Z]{2,}\b)|\w+|[^]/g;
const MOST_ROWS = 200;
const NOT_SAVED =
  "Nothing was replaced, so the copied query would show the other pattern of that name. " +
  "Save this one under another name, and copy again.";

/** `find(name)` gives a panel, with the typed patterns that its query needs saved. */
export function addQueryButtons({ find, keep, choose }) {
  for (const title of document.querySelectorAll("[data-panel]")) {
    const heading = title.querySelector("h2, h3") ?? title.previousElementSibling;
    const open = () => show(heading.textContent, find(title.dataset.panel), keep, choose);
    title.append(Object.assign(button(open, "Cypher"), { className: "cypher" }));
  }
  $("#query").onclick = (event) => {
    if (event.target === $("#query") && outside(event)) close();
  };
}

const close = () => $("#query").close();

function outside({ clientX: x, clientY: y }) {
  const { left, right, top, bottom } = $("#query").getBoundingClientRect();
  return x < left || x > right || y < top || y > bottom;
}

function show(title, { query, rows, unsaved }, keep, choose) {
  const say = (text) => ($("#query .about").textContent = text);
  const names = unsaved.map((pattern) => `“${pattern.name}”`).join(" and ");
  $("#query-title").textContent = title;
  $("#query pre").replaceChildren(...highlighted(mask(query)));
  $("#query table").replaceChildren(...table(masked(rows), choose));
  $("#copy").textContent = names ? "Save and copy" : "Copy";
  say(
    names
      ? `Neo4j Browser sees only saved patterns, so this first saves ${names}.`
      : "Paste it into Neo4j Browser.",
  );
  $("#copy").onclick = async () => {
    // Some browsers allow a copy only at the click itself, before any wait.
    const copying = navigator.clipboard.writeText(query).then(
      () => true,
      () => false,
    );
    try {
      if (!(await keep(unsaved))) return say(NOT_SAVED);
    } catch (error) {
      return say(error.message);
    }
    unsaved = [];
    $("#copy").textContent = "Copy";
    if (await copying) return say("Copied. Paste it into Neo4j Browser.");
    $("#query pre").replaceChildren(...highlighted(query)); // a masked one would not run
    getSelection().selectAllChildren($("#query pre"));
    say("The query is selected: copy it, and paste it into Neo4j Browser.");
  };
  $("#query").showModal();
}

const highlighted = (query) =>
  [...query.matchAll(TOKEN)].map(({ 0: text, groups }) => {
    const kind = Object.keys(groups).find((name) => groups[name]);
    return kind ? span(kind, text) : text;
  });

function table(rows, choose) {
  const fields = Object.keys(rows[0] ?? {});
  const cell = (field, value) =>
    field === "node" && value
      ? button(() => (close(), choose(value)), mask(value))
      : mask(written(value));
  return [
    element("tr", {}, ...fields.map((field) => element("th", {}, field))),
    ...rows
      .slice(0, MOST_ROWS)
      .map((row) =>
        element("tr", {}, ...fields.map((field) => element("td", {}, cell(field, row[field])))),
      ),
  ];
}

function written(value) {
  if (Array.isArray(value)) return value.map((item) => item?.target ?? item?.phrase ?? item).join(", ");
  return typeof value === "number" ? String(Number(value.toPrecision(6))) : String(value ?? "");
}
