// Lays out the engine's explanation of each measure. Every sentence about the pair is the engine's.

import {
  $, button, commonSource, element, fixed, glossed, percent, quoted, span, tags,
} from "./dom.js";
import { unmasked } from "./masks.js";

const LEAST_SHARE = 0.001;
const MOST_PAIRS = 8;
const LISTS = {
  synonym: "Synonyms",
  broader: "Broader terms",
  related: "Related terms",
  example: "Example",
};

export function drawMeasures({ measures, panels }, choose) {
  for (const [name, found] of Object.entries(measures)) {
    const card = {
      rows: new Map(panels[name].rows.map((row) => [row.node, row])),
      source: commonSource(found.chains.flatMap((one) => one.mentions)),
      explained: new Set(), // a card glosses each meaning once
      choose,
    };
    $(`#${name}-score .score`).replaceChildren(...score(found));
    $(`#${name}-score .verdict`).textContent = found.verdict;
    $(`#${name}-score .reason`).replaceChildren(found.reason, ...unknownWords(found));
    const reasons = [...pairs(found), ...chains(found, card), ...shared(found, card)];
    $(`#${name} .reasons`).replaceChildren(...reasons);
    $(`#${name} > .about`).hidden = !found.chains.length;
  }
}

function score({ score, percentile }) {
  const meter = element("div", { className: "meter", title: "Its place among random pairs" });
  meter.style.setProperty("--length", `${100 * percentile}%`);
  const value = score > 0 && score < 0.01 ? score.toPrecision(2) : fixed(score);
  return [element("strong", {}, value), meter];
}

/** `overlap` counts a word that both texts have, although their patterns skip it. */
function unknownWords({ shared, unknown_words }) {
  return shared
    .filter(({ node }) => unknown_words.includes(node))
    .map(({ word, share }) => {
      const note = `“${word}” is not in the dictionary, but both texts have it`;
      return span("unknown", `${note}: ${percent(share)} of this score.`);
    });
}

function pairs({ pairs }) {
  if (!pairs.length) return [];
  const items = pairs.slice(0, MOST_PAIRS).map(({ a, b, score, share }) => {
    const words = [span("first", a), span("arrow", " ↔ "), span("second", b)];
    const title = `These two words alone score ${fixed(score)}`;
    return element("li", { title }, ...words, " ", element("small", {}, percent(share)));
  });
  return [
    element("h3", {}, "Which word answers to which"),
    element("ul", { className: "pairs" }, ...items),
  ];
}

function chains({ chains, other_chains, reason }, card) {
  if (!chains.length) return [element("p", { className: "about" }, reason)];
  const notes = [
    other_chains >= LEAST_SHARE && `All other chains together carry ${percent(other_chains)}.`,
    card.source && `The quotations are from ${card.source}.`,
  ];
  return [
    element("ol", { className: "chains" }, ...chains.map((one) => chain(one, card))),
    element("p", { className: "about" }, notes.filter(Boolean).join(" ")),
  ];
}

function chain({ words, nodes, glosses, share, mentions, reason }, card) {
  const route = words.flatMap((word, i) => [
    span("arrow", " → "),
    wordOf(nodes[i] ?? nodes.at(-1), word, card), // two words may share one meaning
  ]);
  const meanings = words.flatMap((word, i) => {
    const key = `${word}: ${glosses[i]}`;
    if (!glosses[i] || card.explained.has(key)) return [];
    card.explained.add(key);
    const parts = [element("b", {}, word), `: ${glosses[i]}`];
    return [element("p", { className: "meant", title: key }, ...parts)];
  });
  const steps = mentions.map((mention) => step(mention, card));
  return element(
    "li",
    {},
    element("p", { className: "route" }, span("", ...route.slice(1)), span("share", percent(share))),
    ...meanings,
    ...(steps.length ? steps : [element("p", { className: "step" }, reason)]),
  );
}

/** A step opens the entry that it quotes, unless that is an extra word's and so has no card. */
function step(mention, { rows, source, choose }) {
  const parts = [
    span("tie", mention.sentence),
    span("gloss", ...kindOf(mention), quoted(mention.quote, mention.span), tags(mention, source)),
  ];
  const made = rows.has(mention.node)
    ? button(() => choose(mention.node, unmasked(mention).definition), ...parts)
    : element("p", {}, ...parts);
  return Object.assign(made, { className: "step" });
}

/** A quotation that is no definition says what it is. */
const kindOf = ({ origin }) =>
  origin in LISTS ? [element("small", {}, `${LISTS[origin]}: `)] : [];

function shared({ shared, chains }, card) {
  if (!shared.length || !chains.length) return [];
  const items = shared.map(({ node, word, share }) =>
    element("li", {}, wordOf(node, word, card), " ", element("small", {}, percent(share))),
  );
  return [
    element("h3", {}, "What both activate most, with its share of the score"),
    element("ul", { className: "shared" }, ...items),
  ];
}

/** An extra or unknown word is no node of the graph, so it cannot be chosen. */
function wordOf(node, word, { rows, choose }) {
  if (!rows.has(node)) return element("b", {}, word);
  return Object.assign(button(() => choose(node), word), { title: glossed(rows.get(node)) });
}
