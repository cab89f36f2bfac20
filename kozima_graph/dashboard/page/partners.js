// The explanation of `align`: the table of partners, the words that have none, and the conflicts.

import { chainParts, credit } from "./chains.js";
import { $, button, element, percent, span } from "./dom.js";

const WEAK = 0.5; // as in the command `explain`
const FIRST_PAIRS = 12;

export function drawPartners({ pairs, conflicts }, card) {
  const partners = pairs.filter(({ a, b }) => a && b);
  const wereOpen = [...document.querySelectorAll("#partners .open")].map((one) => one.dataset.pair);
  const groups = partners.map((pair) => group(pair, card, wereOpen));
  $("#partners").replaceChildren($("#partners thead"), ...groups);
  $("#partners").hidden = !partners.length;
  foldAfter(FIRST_PAIRS, groups);

  $("#align dl").replaceChildren(
    ...fact("Against the match", conflicts.map((text) => span("conflict", text))),
    ...fact("Only the first has", alone(pairs, "a", "b", "first")),
    ...fact("Only the second has", alone(pairs, "b", "a", "second")),
  );
  const notes = ["Open a pair to see its chain of definitions.", credit(card)];
  $("#opening").textContent = notes.filter(Boolean).join(" ");
  $("#opening").hidden = !partners.some((pair) => pair.chain);
}

/** A pair's row; and under it, if the dictionary joins the two, a row that opens to their chain. */
function group({ a, b, score, share, reason, chain, is_minor }, card, wereOpen) {
  const words = [span("first", a), span("arrow", a === b ? " = " : " ≈ "), span("second", b)];
  const name = chain ? button(null, ...words) : span("", ...words);
  const weak = score < WEAK ? [" ", element("small", { className: "weak" }, "weak")] : [];
  const row = element(
    "tr",
    {},
    element("th", { scope: "row" }, name),
    element("td", { className: "why" }, reason),
    element("td", { className: "alike" }, score.toFixed(2), ...weak),
    element("td", { className: "share" }, percent(share)),
  );
  const made = element("tbody", { className: is_minor ? "minor" : "" }, row);
  if (!chain) return made;
  const cell = element("td", { colSpan: row.cells.length }, ...chainParts(chain, card));
  made.append(element("tr", { className: "chain" }, cell));
  made.dataset.pair = JSON.stringify([a, b]);
  const toggle = (open) => (name.ariaExpanded = String(made.classList.toggle("open", open)));
  toggle(wereOpen.includes(made.dataset.pair));
  row.onclick = () => toggle(); // which a key on the button sets off too
  return made;
}

/** Long texts have so many pairs that the other scores would be out of sight. */
function foldAfter(count, groups) {
  const rest = groups.slice(count);
  const more = $("#align .more");
  function fold(folded) {
    for (const one of rest) one.hidden = folded;
    more.ariaExpanded = String(!folded);
    more.textContent = `Show ${folded ? "all" : `${count} of`} ${groups.length} pairs`;
    more.onclick = () => fold(!folded);
  }
  fold(true);
  more.hidden = !rest.length;
}

/** The words of one side that have no partner, with its function words last. */
function alone(pairs, side, other, className) {
  return pairs
    .filter((pair) => !pair[other])
    .sort((one, next) => one.is_minor - next.is_minor)
    .flatMap((pair) => [", ", span(pair.is_minor ? "minor" : className, pair[side])])
    .slice(1);
}

const fact = (term, parts) =>
  parts.length ? [element("dt", {}, term), element("dd", {}, ...parts)] : [];
