// Each measure's score and percentile, and the chains of definitions behind it.

import {
  $, button, commonSource, element, fixed, glossed, headword, percent, span, tags,
} from "./dom.js";

const LEAST_SHARE = 0.001;
const NAMED_AS = {
  synonym: "has the synonym",
  broader: "is a kind of",
  related: "is related to",
  example: "has an example with",
};

export function drawMeasures({ measures, panels }, choose) {
  for (const [name, found] of Object.entries(measures)) {
    const rows = new Map(panels[name].rows.map((row) => [row.node, row]));
    const card = {
      rowOf: (node) => rows.get(node) ?? { word: node },
      hasTwin: (row) => [...rows.values()].some((one) => one !== row && one.word === row.word),
      choose,
      source: commonSource(found.chains.flatMap((one) => one.mentions)),
      printed: new Set(),
    };
    $(`#${name}-score .score`).replaceChildren(...score(found), ...unknownWords(found));
    $(`#${name} .reasons`).replaceChildren(...chains(found, card), ...shared(found, card));
  }
}

function score({ score, percentile }) {
  const share = `${(Math.floor(1000 * percentile) / 10).toFixed(1)}%`;
  const standing = span("standing", "higher than ", element("b", {}, share), " of random pairs");
  const meter = element("div", { className: "meter" });
  meter.style.setProperty("--length", share);
  const value = score > 0 && score < 0.01 ? score.toPrecision(2) : fixed(score);
  return [element("strong", {}, value), standing, meter];
}

/** `overlap` counts a word that both texts have, although their patterns skip it. */
function unknownWords({ shared, unknown_words }) {
  return shared
    .filter(({ node }) => unknown_words.includes(node))
    .map(({ node, share }) => {
      const note = `“${node}” is not in the dictionary, but both texts have it`;
      return element("p", { className: "unknown" }, `${note}: ${percent(share)} of this score.`);
    });
}

function chains({ chains: all, other_chains, extra_words }, card) {
  const chains = all.filter(({ share }, i) => !i || share >= LEAST_SHARE);
  const notes = [
    !chains.length && "No short chain joins the two.",
    chains.length && other_chains >= LEAST_SHARE && `All other chains carry ${percent(other_chains)}.`,
    extra_words.length &&
      `With no node, and so read through the definition: ${extra_words.slice(0, 8).join(", ")}.`,
    card.source && `The definitions are from ${card.source}.`,
  ];
  return [
    element("ol", { className: "chains" }, ...chains.map((one) => chain(one, card))),
    element("p", { className: "about" }, notes.filter(Boolean).join(" ")),
  ];
}

function chain({ nodes, share, mentions }, card) {
  const route = nodes.flatMap((node) => [span("arrow", " → "), nodeButton(node, card)]).slice(1);
  if (!mentions.length) route.push(element("small", {}, " is on both sides"));
  return element(
    "li",
    {},
    element(
      "p",
      { className: "route" },
      element("span", {}, ...route),
      span("share", percent(share)),
    ),
    ...mentions.map((mention) => step(mention, card)),
  );
}

/** A unit that names the next word, or the one before. A card prints each definition once. */
function step(mention, { rowOf, choose, source, printed }) {
  const { node, named, definition, origin, through } = mention;
  const verb = NAMED_AS[origin] ?? "is defined with";
  const tie = through ? ` defines “${through}”, which ${verb} ` : ` ${verb} `;
  const made = button(
    () => choose(node, definition),
    span("tie", ...headword(rowOf(node)), tie, element("b", {}, rowOf(named).word)),
  );
  const unit = `${node} ${definition}`;
  if (!printed.has(unit)) made.append(span("gloss", definition, tags(mention, source)));
  printed.add(unit);
  return Object.assign(made, { className: "step" });
}

function shared({ shared }, card) {
  if (!shared.length) return [];
  const items = shared.map(({ node, share }) =>
    element("li", {}, nodeButton(node, card), " ", element("small", {}, percent(share))),
  );
  return [
    element("h3", {}, "In both patterns, by share of the score"),
    element("ul", { className: "shared" }, ...items),
  ];
}

/** An extra or unknown word that both texts have is no node. */
function nodeButton(name, { rowOf, hasTwin, choose }) {
  const row = rowOf(name);
  if (!row.node) return row.word;
  const made = button(() => choose(row.node), ...(hasTwin(row) ? headword(row) : [row.word]));
  return Object.assign(made, { title: glossed(row) });
}
