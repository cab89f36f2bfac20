// Lays out the engine's explanation of each measure. Every sentence about the pair is the engine's.

import { cardOf, chainParts, credit, wordOf } from "./chains.js";
import { $, element, fixed, percent, span, telling } from "./dom.js";
import { drawPartners } from "./partners.js";

const LEAST_SHARE = 0.001;
const MOST_PAIRS = 8;

/** With no comparison, as when its question has failed, the cards are hidden. */
export function drawMeasures(comparison, choose) {
  const { measures = {}, panels } = comparison ?? {};
  const { align, overlap, sigma } = measures;
  $("#scores").hidden = !comparison;
  $("#align").hidden = !align;
  for (const name of ["overlap", "sigma"]) $(`#${name}`).hidden = !measures[name]?.chains.length;
  if (!comparison) return;

  const isUnlinked = overlap.reason === sigma.reason && !(overlap.chains[0] ?? sigma.chains[0]);
  $("#unlinked").textContent = isUnlinked ? overlap.reason : "";
  $("#unlinked").hidden = !isUnlinked;
  for (const [name, found] of Object.entries({ overlap, sigma })) {
    const card = cardOf(found.chains, panels[name], choose);
    drawScore(name, isUnlinked ? { ...found, reason: "" } : found);
    const reasons = [...pairs(found), ...chains(found, card), ...shared(found, card)];
    $(`#${name} .reasons`).replaceChildren(...reasons);
  }
  if (!align) return;
  drawScore("align", align);
  drawPartners(align, cardOf(align.pairs.flatMap((pair) => pair.chain ?? []), panels.align, choose));
}

function drawScore(name, found) {
  $(`#${name}-score .score`).replaceChildren(...score(found));
  $(`#${name}-score .verdict`).textContent = found.verdict;
  $(`#${name}-score .reason`).replaceChildren(found.reason, ...unknownWords(found));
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

/** The main reason is the plainest chain, which need not have the largest share. */
function chains({ chains, other_chains, reason }, card) {
  const main = chains.find((chain) => chain.reason === reason);
  const explained = new Set(); // a card glosses each meaning once
  const items = chains.map((chain) => {
    const mark = chain === main ? [element("small", { className: "main" }, "main reason")] : [];
    const remark = [...mark, span("share", percent(chain.share))];
    return element("li", {}, ...chainParts(chain, card, { remark, explained }));
  });
  const notes = [
    other_chains >= LEAST_SHARE && `All other chains together carry ${percent(other_chains)}.`,
    credit(card),
  ];
  return [
    element("ol", { className: "chains" }, ...items),
    element("p", { className: "about" }, notes.filter(Boolean).join(" ")),
  ];
}

/** Two meanings of one word are told apart by the start of their definitions. */
function shared({ shared }, card) {
  if (!shared.length) return [];
  const rows = shared.map((one) => ({ ...card.rows.get(one.node), ...one }));
  const items = rows.map((row) => {
    const meaning = telling(row, rows, 30);
    const note = element("small", {}, meaning && `(${meaning}) `, percent(row.share));
    return element("li", {}, wordOf(row.node, row.word, card), " ", note);
  });
  return [
    element("h3", {}, "What both activate most, with its share of the score"),
    element("ul", { className: "shared" }, ...items),
  ];
}
