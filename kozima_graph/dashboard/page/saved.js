// The saved patterns, and the form that adds one.

import { $, button, element, span } from "./dom.js";

let names = [];

export function drawSaved(rows, { open, compare, remove }) {
  names = rows.map((row) => row.name);
  $("#saved .about").textContent = rows.length
    ? "Kept in Neo4j, where Browser and NeoDash can query them"
    : "None yet. Activate a text and save it, to keep it in Neo4j.";
  const items = rows.map((row) =>
    element(
      "li",
      {},
      element("b", { title: row.name }, row.name),
      span("text", row.text),
      span("leading", row.leading.join(" · ")),
      element("small", {}, String(row.saved).slice(0, 10)),
      button(() => open(row.name), "Open"),
      button(() => compare(row.name), "Compare"),
      button(() => confirm(`Delete the pattern “${row.name}”?`) && remove(row.name), "Delete"),
    ),
  );
  $("#saved ul").replaceChildren(...items);
}

export function onSave(save) {
  $("#save").onsubmit = (event) => {
    event.preventDefault();
    const name = $("#save input").value.trim();
    if (!names.includes(name) || confirm(`Replace the saved pattern “${name}”?`)) save(name);
  };
}
