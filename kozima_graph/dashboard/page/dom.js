// Building the page. A string always becomes a text node, never markup.

export const $ = (selector) => document.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (onclick, ...children) =>
  element("button", { type: "button", onclick }, ...children);

export const span = (className, ...children) => element("span", { className }, ...children);

/** A word with its class, as a dictionary prints it. */
export const headword = ({ word, word_class }) => [
  element("b", {}, word),
  " ",
  element("i", {}, word_class ?? ""),
];

/** A node's name, with the start of its definition if it is one meaning. */
export const glossed = ({ node, gloss }) => (gloss ? `${node} (${gloss})` : node);

/** The start of a node's definition, if another of the rows is shown under the same word. */
export const telling = (row, rows, most) =>
  row.gloss && rows.some((one) => one !== row && one.word === row.word)
    ? shortened(String(row.gloss).replace(/^(an?|the) /, ""), most)
    : "";

/** The dictionary of these units, if they all have the same. It is then named once for all. */
export const commonSource = (units) =>
  (units.every((unit) => unit.source === units[0].source) && units[0]?.source) || null;

/** A unit's labels, and its dictionary unless that is the `common` one. */
export const tags = ({ source, sense, labels }, common) =>
  span(
    "tags",
    ...[labels ?? []].flat().flatMap((label) => [" ", element("em", {}, label)]),
    ...(source && source !== common ? [" ", element("small", { title: sense ?? "" }, source)] : []),
  );

export const none = (text, tag = "p") => element(tag, { className: "none" }, text);

export const shortened = (text, most) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** Three significant digits, or a whole number from 100 on. */
export function figure(value) {
  if (typeof value !== "number") return "–";
  return value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
}

export const fixed = (value) => (typeof value === "number" ? value.toFixed(3) : "–");

export const percent = (share) =>
  share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;
