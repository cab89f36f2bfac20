// Keeps the keyboard's focus on something that can be seen.

import { $ } from "./dom.js";

const LANDINGS = ["#problem button", "#heading h1", "#text", "#pasted"];

const isDrawn = (element) => element !== document.body && Boolean(element?.checkVisibility());

export function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
}

/** If `work` removes the control that has the focus, the focus goes to what the work has led to. */
export async function keepingFocus(work) {
  const before = document.activeElement;
  await work();
  if (before === document.body || isDrawn(before) || isDrawn(document.activeElement)) return;
  LANDINGS.map($).find(isDrawn)?.focus();
}
