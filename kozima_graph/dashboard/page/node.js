// One node, as in the paper's Figure 3: its definitions, its référant and its référé.

import { classColour } from "./colours.js";
import { $, button, commonSource, element, figure, fixed, glossed, none, span, tags } from "./dom.js";

/** The unit with the `marked` definition is the one that a chain or a sense led to. */
export function drawNode({ name, marked, panels }, choose) {
  const { definitions, meanings, referant, refere } = panels;
  const hadFocus = document.activeElement.matches("#node :is(.sides, #others) li *");
  const [{ word, word_class, significance, words }] = definitions.rows;
  $("#node").style.setProperty("--colour", classColour(word_class));
  $("#headword").replaceChildren(word, " ", element("i", {}, word_class));
  const own = definitions.rows.filter((row) => row.unit !== null);
  const source = commonSource(own);
  const from = source ? ` · from ${source}` : "";
  $("#facts").textContent = `${name} · significance ${fixed(significance)}${from}`;
  const synonyms = [words ?? []].flat().filter((one) => one !== word);
  $("#synonyms").textContent = `Also called ${synonyms.join(", ")}`;
  $("#synonyms").hidden = !synonyms.length;
  $("#definitions").replaceChildren(...own.map((row) => unit(row, marked, source)));
  const others = meanings.rows.length;
  $("#others ol").replaceChildren(...meanings.rows.map((row) => otherMeaning(row, word, choose)));
  $("#others summary").textContent = `${others} other meaning${others > 1 ? "s" : ""} of ${word}`;
  $("#others").hidden = !others;
  $("#others").open = false;
  $("#referant").replaceChildren(...links(referant.rows, choose));
  $("#refere").replaceChildren(...links(refere.rows, choose));
  if (hadFocus) $("#headword").focus({ preventScroll: true });
  const [list, item] = [$("#units"), $("#units [aria-current]")];
  list.scrollTop = item ? item.offsetTop + (item.offsetHeight - list.clientHeight) / 2 : 0;
}

function unit(row, marked, source) {
  const item = element("li", {}, span("gloss", row.definition ?? "", tags(row, source)));
  item.append(element("small", { title: "The unit's thickness, h" }, fixed(row.thickness)));
  if (marked && row.definition === marked) item.ariaCurrent = "true";
  item.dataset.unit = row.unit;
  return item;
}

/** A meaning that is shown under another word says which. An extra word cannot be chosen. */
function otherMeaning(row, word, choose) {
  const gloss = [
    element("i", {}, row.word_class),
    " ",
    ...(row.word === word ? [] : [element("b", {}, row.word), ": "]),
    [row.definitions].flat().join("; "),
  ];
  const shown = row.node ? button(() => choose(row.node), ...gloss) : span("", ...gloss);
  return element("li", {}, Object.assign(shown, { className: "gloss" }));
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
    link.title = `${glossed(row)}: thickness ${figure(row.thickness)}`;
    link.style.setProperty("--colour", classColour(row.word_class));
    link.style.setProperty("--length", `${(100 * row.thickness) / rows[0].thickness}%`);
    return element("li", {}, link);
  });
}
