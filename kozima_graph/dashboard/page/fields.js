// The fields that a person types in: two texts with their contexts, and a passage.
// What was typed and not yet sent is a draft, and the page does not write over it.

import { $ } from "./dom.js";

const SIDES = [
  { text: $("#text"), context: $("#context") },
  { text: $("#other"), context: $("#other-context") },
];
const filled = new Map(); // for each field, the text that is no draft

const oneLine = (text) => (text ?? "").replace(/[\r\n]/g, "");
const contextsAreOpen = () => $("#contexts").ariaExpanded === "true";
const hasDraft = (field) => field.value.trim() !== "" && field.value !== filled.get(field);

function openContexts(open) {
  $("#contexts").ariaExpanded = String(open);
  for (const { context } of SIDES) context.hidden = !open;
}

function fill(field, text) {
  if (text === filled.get(field)) return;
  if (!hasDraft(field)) field.value = text;
  filled.set(field, text);
}

/** A saved pattern whose text has not arrived yet leaves its side as it is. */
export function fillFields(...patterns) {
  SIDES.forEach(({ text, context }, i) => {
    const pattern = patterns[i] ?? {};
    if (pattern.saved && pattern.text === undefined) return;
    if (pattern.context && oneLine(pattern.context) !== filled.get(context)) openContexts(true);
    fill(text, oneLine(pattern.text));
    fill(context, oneLine(pattern.context));
  });
}

/** The user has asked for these patterns, so the drafts end. A closed context keeps its text. */
export function releaseFields(...patterns) {
  SIDES.forEach(({ text, context }, i) => {
    filled.set(text, text.value);
    filled.set(context, contextsAreOpen() || patterns[i]?.context ? context.value : "");
    if (patterns[i]?.context) openContexts(true);
  });
}

/** Both sides, a filled one first. A saved pattern stays what it is until it is edited. */
export function typedFields(...patterns) {
  const sides = SIDES.map((side, i) => {
    const [text, shown] = [side.text.value, patterns[i]];
    const context = text.trim() && contextsAreOpen() ? side.context.value.trim() : "";
    const same = shown?.saved && text === oneLine(shown.text) && context === oneLine(shown.context);
    return same ? { saved: shown.name, context } : { text: text.trim(), context };
  });
  return SIDES[0].text.value.trim() ? sides : sides.reverse();
}

/** Whether the first text, or its open context, was changed and not activated since. */
export const firstIsDraft = () =>
  hasDraft(SIDES[0].text) || (contextsAreOpen() && hasDraft(SIDES[0].context));

export function fillPassage(passage) {
  if (!passage) return;
  fill($("#pasted"), passage.text);
  fill($("#count"), passage.segments);
}

/** The passage in its field, which is then no longer a draft. */
export function takePassage() {
  for (const field of [$("#pasted"), $("#count")]) filled.set(field, field.value);
  return { text: $("#pasted").value, segments: $("#count").value };
}

$("#contexts").onclick = () => {
  openContexts(!contextsAreOpen());
  if (contextsAreOpen()) $("#context").focus();
};
