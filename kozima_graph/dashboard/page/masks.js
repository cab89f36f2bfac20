// Masks slurs and obscenities in the server's answers, before any panel draws them.
// A masked word keeps its first letter and its length, so offsets into a quotation still hold.

import { askOnce } from "./api.js";
import { $ } from "./dom.js";
import { shown } from "./shown.js";

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const LONGEST_PHRASE = 5; // words
const STORED = "show offensive words";
// The page asks further questions with these fields, or the user wrote them. A panel that prints a
// node's name or a query calls `mask` itself.
const KEPT = new Set(["node", "nodes", "named", "target", "id", "query", "name", "text", "context"]);

const originals = new WeakMap();
let typed = new Set();

const isShowing = () => $("#offensive").checked;
const wordsOf = (text) => String(text ?? "").toLowerCase().match(WORD) ?? [];
const keyOf = (phrase) => wordsOf(phrase).join(" ");

/**
 * What to mask in a network. It goes on show together with that network's answers, whatever the
 * switch says, since the switch can be turned while they are on show.
 */
export async function offensiveIn(network) {
  const { words, nodes, definitions } = await askOnce("offensive", { network });
  return {
    words: new Set(words.map(keyOf)),
    nodes: new Set(nodes),
    definitions: new Set(definitions),
  };
}

/** The words of these texts are the user's own, and are not masked. */
export function keepVisible(texts) {
  typed = new Set(texts.flatMap(wordsOf));
}

/** A text with its offensive words masked, and also the words or phrases in `more`. */
export function mask(text, more = []) {
  if (isShowing()) return text;
  const words = wordsOf(text);
  const hidden = new Set();
  words.forEach((_, start) => {
    for (let end = Math.min(start + LONGEST_PHRASE, words.length); end > start; end--) {
      const key = words.slice(start, end).join(" ");
      if (!shown.offensive.words.has(key) && !more.includes(key)) continue;
      for (let place = start; place < end; place++) if (!typed.has(words[place])) hidden.add(place);
    }
  });
  let place = 0;
  const dotted = ([initial, ...rest]) => initial + "•".repeat(rest.length);
  return text.replace(WORD, (word) => (hidden.has(place++) ? dotted(word) : word));
}

/** A masked copy of an answer. */
export function masked(value, more = []) {
  if (typeof value === "string") return mask(value, more);
  if (Array.isArray(value)) return value.map((item) => masked(item, more));
  if (!value || typeof value !== "object") return value;
  const here = [...more, ...insults(value).map(keyOf)];
  const fields = Object.entries(value).map(([name, field]) => [
    name,
    KEPT.has(name) ? field : masked(field, here),
  ]);
  const copy = Object.fromEntries(fields);
  originals.set(copy, value);
  return copy;
}

/** The object of which this is the masked copy. */
export const unmasked = (copy) => originals.get(copy);

/** The words that a row or a chain shows in an offensive meaning, however harmless elsewhere. */
function insults({ node, definition, definitions, word, words, synonyms, nodes, chain, chains }) {
  const { offensive } = shown;
  if (chain) return insults(chain);
  if (Array.isArray(chains)) return chains.flatMap(insults);
  if (Array.isArray(nodes)) return (words ?? []).filter((_, i) => offensive.nodes.has(nodes[i]));
  const offends =
    offensive.nodes.has(node) || offensive.definitions.has(definition ?? definitions?.[0]);
  return offends ? [word, words, synonyms].flat().filter(Boolean) : [];
}

/** The switch is remembered by the browser and not by the address, which may be passed on. */
export function onSwitch(redraw) {
  $("#offensive").checked = storage()?.getItem(STORED) === "true";
  $("#offensive").onchange = () => {
    storage()?.setItem(STORED, isShowing());
    redraw();
  };
}

function storage() {
  try {
    return localStorage;
  } catch {
    return null; // a browser that blocks all cookies refuses it
  }
}
