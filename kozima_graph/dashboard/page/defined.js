// The meanings of a word that was typed alone, each of which can be activated by itself.

import { $, button, element, span } from "./dom.js";
import { mask } from "./masks.js";

/** `activate` hears the name of a sense, such as saw.n.02. */
export function drawDefined({ pattern, other }, activate) {
  const senses = other ? [] : pattern.meanings;
  $("#defined").hidden = !senses.length;
  if (!senses.length) return;
  const several = senses.length > 1;
  const words = [...new Set(senses.map((sense) => sense.word.toLowerCase()))].join(" and ");
  $("#defined h2").textContent = several ? `${senses.length} meanings of ${words}` : "Its meaning";
  $("#defined .about").textContent = "Click one, to activate that meaning alone.";
  $("#defined .about").hidden = !several;
  const items = senses.map((sense) => {
    const parts = described(sense);
    const shown = several ? button(() => activate(sense.id), ...parts) : span("", ...parts);
    return element("li", {}, shown);
  });
  $("#defined ol").replaceChildren(...items);
}

function described({ id, definition, synonyms, node }) {
  const notes = [synonyms.slice(0, 4).join(", "), node ? "" : "not in the graph"].filter(Boolean);
  return [
    element("small", {}, mask(id)),
    " ",
    span("gloss", definition),
    " ",
    element("small", {}, notes.join(" · ")),
  ];
}
