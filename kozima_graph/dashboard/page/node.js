// One node, as in the paper's Figure 3: its definitions, its référant and its référé.

import { classColour } from "./colours.js";
import { $, button, commonSource, element, fixed, span, tags } from "./dom.js";
import { linkItems } from "./links.js";

/** The marked `unit` is the one that a chain or a sense led to. `more` asks for more links. */
export function drawNode({ name, unit, links, panels }, { choose, more, keepPlace }) {
  const { definitions, meanings } = panels;
  const hadFocus = document.activeElement.matches("#node :is(.sides, #others) li *");
  const [{ word, word_class, significance, words }] = definitions.rows;
  $("#node").dataset.node = name;
  $("#node").style.setProperty("--colour", classColour(word_class));
  $("#headword").replaceChildren(word, " ", element("i", {}, word_class));
  const own = definitions.rows.filter((row) => row.unit !== null);
  const source = commonSource(own);
  const synonyms = [words ?? []].flat().filter((one) => one !== word);
  $("#synonyms").textContent = `Also called ${synonyms.join(", ")}`;
  $("#synonyms").hidden = !synonyms.length;
  $("#facts").textContent = [
    `Significance ${fixed(significance)}: how rare the word is, from 0 to 1.`,
    "A rarer word counts for more.",
    own.length > 1 && "The number beside a definition is its thickness, or share of the entry.",
    source && `The entry is from ${source}.`,
  ]
    .filter(Boolean)
    .join(" ");
  const items = own.map((row) => definition(row, row.unit === unit, source, own.length > 1));
  $("#definitions").replaceChildren(...items);
  const others = meanings.rows.length;
  $("#others ol").replaceChildren(...meanings.rows.map((row) => otherMeaning(row, word, choose)));
  $("#others summary").textContent = `${others} other meaning${others > 1 ? "s" : ""} of ${word}`;
  $("#others").hidden = !others;
  const owners = { referant: () => ({ word, word_class }), refere: (row) => row };
  for (const [side, ownerOf] of Object.entries(owners)) {
    const [list, { rows }] = [$(`#${side}`), panels[side]];
    const [showMore, drawn] = [list.nextElementSibling, list.children.length];
    const wasPressed = showMore === document.activeElement;
    list.replaceChildren(...linkItems(rows, ownerOf, choose));
    Object.assign(showMore, { hidden: rows.length < links, onclick: more });
    if (wasPressed) (list.children[drawn] ?? list.lastChild).querySelector("button")?.focus();
  }
  if (hadFocus) $("#headword").focus({ preventScroll: true });
  if (!keepPlace) startAtTop();
}

function startAtTop() {
  $("#others").open = false;
  $("#node").scrollTop = 0;
  const [list, item] = [$("#units"), $("#units [aria-current]")];
  list.scrollTop = item ? item.offsetTop + (item.offsetHeight - list.clientHeight) / 2 : 0;
}

function definition(row, isMarked, source, isOneOfSeveral) {
  const item = element("li", {}, span("gloss", row.definition ?? "", tags(row, source)));
  if (isOneOfSeveral) item.append(element("small", { title: "Thickness" }, fixed(row.thickness)));
  if (isMarked) item.ariaCurrent = "true";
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
