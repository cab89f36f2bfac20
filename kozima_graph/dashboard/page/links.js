// A node's links, each with the words of the dictionary that make it.

import { classColour } from "./colours.js";
import { briefly, button, element, fixed, glossed, none, quoted, span } from "./dom.js";
import { introduction, isList } from "./origins.js";

const MOST_REASONS = 3;
const AROUND = 45; // characters of a long quotation on each side of the phrase
const LEAST_CUT = 20; // characters; fewer are not worth leaving out

/** `ownerOf` gives the word whose entry holds a row's links, with its word class. */
export function linkItems(rows, ownerOf, choose) {
  if (!rows.length) return [none("Nothing", "li")];
  return rows.map((row) => {
    const meaning = row.has_other_meanings ? briefly(row, 60) : "";
    const link = button(
      () => choose(row.node),
      span("name", row.word),
      element("small", {}, row.word_class),
      element("small", { className: "meaning" }, meaning && `(${meaning})`),
      element("small", {}, fixed(row.thickness)),
    );
    link.title = `${glossed(row)}. Thickness ${fixed(row.thickness)}`;
    link.style.setProperty("--colour", classColour(row.word_class));
    link.style.setProperty("--length", `${(100 * row.thickness) / rows[0].thickness}%`);
    return element("li", {}, link, ...reasons(row, ownerOf(row)));
  });
}

function reasons(row, owner) {
  const lines = row.reasons.map((reason) => {
    const phrase = String(reason.phrase || row.word);
    const quote = quotation(reason, phrase);
    const where = introduction(reason.origin, owner);
    return element("p", { className: "why", title: quote }, where, excerpt(quote, phrase));
  });
  const distinct = [...new Map(lines.map((line) => [line.textContent, line])).values()];
  const others = distinct.splice(MOST_REASONS).length;
  const rest = `It is in ${others} more place${others > 1 ? "s" : ""} of that entry.`;
  return others ? [...distinct, element("p", { className: "why" }, rest)] : distinct;
}

/** The definition, list or example of a unit that holds the phrase. */
function quotation({ origin, definition, parts, origins }, phrase) {
  const kinds = String(origins ?? "").split(" ");
  const stretches = String(parts ?? "")
    .split(" | ")
    .flatMap((part, i) => {
      const own = (kinds[i] ?? "").split(";"); // a part may join stretches of several origins
      const texts = own.length > 1 ? part.split(";") : [part];
      return texts.map((text, j) => stretch(text.trim(), own[Math.min(j, own.length - 1)]));
    });
  const printed = String(definition ?? "");
  const candidates = [
    ...(["definition", "aside"].includes(origin) ? [printed] : []),
    ...stretches.filter(({ kind }) => kind === origin).map(({ text }) => text),
    printed,
    ...stretches.map(({ text }) => text),
  ].filter(Boolean);
  return candidates.find((text) => spanOf(phrase, text)) ?? candidates[0] ?? "";
}

/** A list may name several meanings of one word, which is printed once. */
const stretch = (text, kind) => ({
  text: isList(kind) ? [...new Set(text.split(", "))].join(", ") : text,
  kind,
});

/** Where a phrase stands, in code points: as it is, or else with an ending. */
function spanOf(phrase, text) {
  const literal = phrase.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/[ -]/g, "[ -]");
  const found = ["(?!\\p{L})", "\\p{L}*"]
    .map((ending) => new RegExp(`(?<!\\p{L})${literal}${ending}`, "iu").exec(text))
    .find(Boolean);
  const length = (end) => [...text.slice(0, end)].length;
  return found && [length(found.index), length(found.index + found[0].length)];
}

function excerpt(quote, phrase) {
  const made = quoted(quote, spanOf(phrase, quote));
  const [before, , after] = made.childNodes;
  if (before.length > AROUND + LEAST_CUT)
    before.data = before.data.slice(-AROUND).replace(/^\S*\s*/, "…");
  if (after?.length > AROUND + LEAST_CUT)
    after.data = after.data.slice(0, AROUND).replace(/\s*\S*$/, "…");
  return made;
}
