// The list of saved patterns.

import { $, button, element, span } from "./dom.js";

export function drawSaved(rows, { open, compare, remove }) {
  $("#saved .about").textContent = rows.length
    ? "These are kept in Neo4j, where Browser and NeoDash can query them."
    : "None yet. Activate a text and save it, to keep it in Neo4j.";
  const items = rows.map(({ name, text, leading, saved }, place) =>
    element(
      "li",
      {},
      element("b", { title: name }, name),
      span("text", text),
      span("leading", leading.join(" · ")),
      element("small", {}, String(saved).slice(0, 10)),
      button(() => open(name), "Open"),
      button(() => compare(name), "Compare"),
      button(() => confirm(`Delete the pattern “${name}”?`) && remove(name, place), "Delete"),
    ),
  );
  $("#saved ul").replaceChildren(...items);
}

/** After a deletion: focus the row that has taken this place, else the last, else the heading. */
export function focusSaved(place) {
  const rows = [...$("#saved ul").children];
  ((rows[place] ?? rows.at(-1))?.querySelector("button") ?? $("#saved h2")).focus();
}
