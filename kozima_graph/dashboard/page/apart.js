// Short names for two patterns, which differ however alike their texts begin.

import { shortened } from "./dom.js";

/** A name of about `most` characters for each of the two. */
export function toldApart(patterns, most) {
  const texts = patterns.map(({ text }) => text);
  const contexts = patterns.map(({ context }) => context ?? "");
  const stem = shortened(texts[0], Math.ceil(most / 2));
  const ways = [
    texts.map((text) => shortened(text, most)),
    fromDifference(texts, most),
    fromDifference(contexts, most).map((context) => (context ? `${stem} (${context})` : stem)),
  ];
  const byPlace = ["first", "second"].map((place) => `${stem} (${place})`);
  return ways.find(([one, other]) => one !== other) ?? byPlace;
}

/** Each text from the first word in which the two differ; or from the last, if one ends there. */
function fromDifference(texts, most) {
  const words = texts.map((text) => text.trim().split(/\s+/));
  const last = Math.min(...words.map((own) => own.length)) - 1;
  const start = words[0].findIndex((word, i) => i === last || word !== words[1][i]);
  return words.map((own) => shortened((start ? "…" : "") + own.slice(start).join(" "), most));
}
