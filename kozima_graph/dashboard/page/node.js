// One node, as in the paper's Figure 3: its definitions, its référant and its référé.

import { classColour } from "./colours.js";
import { $, button, element, figure, fixed, none } from "./dom.js";

export function drawNode(node, { definitions, referant, refere }, choose) {
  const [{ word, word_class, significance }] = definitions.rows;
  $("#node").style.setProperty("--colour", classColour(word_class));
  $("#headword").replaceChildren(word, " ", element("i", {}, word_class));
  $("#facts").textContent = `${node} · significance ${fixed(significance)}`;
  const units = definitions.rows.filter((row) => row.unit !== null).map(unit);
  $("#definitions").replaceChildren(...units);
  $("#referant").replaceChildren(...links(referant.rows, choose));
  $("#refere").replaceChildren(...links(refere.rows, choose));
}

function unit(row) {
  const thickness = element("small", { title: "The unit's thickness, h" }, fixed(row.thickness));
  const item = element("li", {}, element("span", {}, row.definition ?? ""), thickness);
  item.dataset.unit = row.unit;
  return item;
}

function links(rows, choose) {
  if (!rows.length) return [none("Nothing", "li")];
  return rows.map((row) => {
    const link = button(
      () => choose(row.node),
      element("span", {}, row.word),
      element("small", {}, row.word_class),
      element("small", {}, fixed(row.thickness)),
    );
    link.title = `${row.node}: thickness ${figure(row.thickness)}`;
    link.style.setProperty("--colour", classColour(row.word_class));
    link.style.setProperty("--length", `${(100 * row.thickness) / rows[0].thickness}%`);
    return element("li", {}, link);
  });
}
