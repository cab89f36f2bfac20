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

/** A node in full, for a tooltip: its word, its class, and the start of its definition. */
export const glossed = ({ word, word_class, gloss }) =>
  `${word}${word_class ? ` (${word_class})` : ""}${gloss ? `: ${gloss}` : ""}`;

/** The start of a node's definition, in at most so many characters. */
export const briefly = ({ gloss }, most) =>
  shortened(String(gloss ?? "").replace(/^(an?|the) /, ""), most);

/** The same, but only if another of the rows is shown under the same word. */
export const telling = (row, rows, most) =>
  rows.some((one) => one.node !== row.node && one.word === row.word) ? briefly(row, most) : "";

/** A quotation. The stretch between two offsets, which count code points, is marked. */
export function quoted(text, offsets) {
  const [start, end] = offsets ?? [];
  if (!(0 <= start && start < end)) return element("q", {}, text);
  const slice = (from, to) => [...text].slice(from, to).join("");
  return element("q", {}, slice(0, start), element("mark", {}, slice(start, end)), slice(end));
}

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

export function shortened(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** Three significant digits, or a whole number from 100 on. */
export function figure(value) {
  if (typeof value !== "number") return "–";
  return value >= 100 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
}

export function fixed(value) {
  if (typeof value !== "number") return "–";
  return value > 0 && value < 0.0005 ? "<0.001" : value.toFixed(3);
}

export const percent = (share) =>
  share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;
