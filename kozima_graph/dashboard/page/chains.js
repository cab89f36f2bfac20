// A chain of definitions: its words, the meaning of each, and a quotation for each step.

import { button, commonSource, element, glossed, quoted, span, tags } from "./dom.js";
import { unmasked } from "./masks.js";
import { introduction, isList } from "./origins.js";

/** What the chains of one card share. `panel` has a row for each of their words that is a node. */
export const cardOf = (chains, panel, choose) => ({
  rows: new Map(panel.rows.map((row) => [row.node, row])),
  source: commonSource(chains.flatMap((one) => one.mentions)),
  choose,
});

export const credit = ({ source }) => source && `The quotations are from ${source}.`;

/** `remark` ends the chain's first line. A meaning that is in `explained` is not glossed again. */
export function chainParts(chain, card, { remark = [], explained = new Set() } = {}) {
  const { words, nodes, glosses, mentions, reason } = chain;
  const route = words.flatMap((word, i) => [
    span("arrow", " → "),
    wordOf(nodes[i] ?? nodes.at(-1), word, card), // two words may share one meaning
  ]);
  const meanings = words.flatMap((word, i) => {
    const key = `${word}: ${glosses[i]}`;
    if (!glosses[i] || explained.has(key)) return [];
    explained.add(key);
    const parts = [element("b", {}, word), `: ${glosses[i]}`];
    return [element("p", { className: "meant", title: key }, ...parts)];
  });
  const steps = mentions.map((mention) => step(mention, words[nodes.indexOf(mention.node)], card));
  return [
    element("p", { className: "route" }, span("", ...route.slice(1)), ...remark),
    ...meanings,
    ...(steps.length ? steps : [element("p", { className: "step" }, reason)]),
  ];
}

/** A step opens the entry that it quotes, unless that is an extra word's and so has no card. */
function step(mention, word, { rows, source, choose }) {
  const { origin, node, quote } = mention;
  const owner = { word, word_class: rows.get(node)?.word_class };
  const kind = isList(origin) || origin === "example" ? introduction(origin, owner) : "";
  const parts = [
    span("tie", mention.sentence),
    span("gloss", element("small", {}, kind), quoted(quote, mention.span), tags(mention, source)),
  ];
  const made = rows.has(node)
    ? button(() => choose(node, unmasked(mention).definition), ...parts)
    : element("p", {}, ...parts);
  return Object.assign(made, { className: "step" });
}

/** An extra or unknown word is no node of the graph, so it cannot be chosen. */
export function wordOf(node, word, { rows, choose }) {
  if (!rows.has(node)) return element("b", {}, word);
  return Object.assign(button(() => choose(node), word), { title: glossed(rows.get(node)) });
}
