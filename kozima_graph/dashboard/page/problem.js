// What went wrong, with a button for each way on.

import { busy } from "./api.js";
import { $, button, element } from "./dom.js";
import { keepingFocus } from "./focus.js";
import { mask } from "./masks.js";

const COMMAND = /`(kozima-graph [^`]*)`/;

let correct;

/** `handler` hears a word that the dictionary lacks, and the suggestion that was chosen for it. */
export function onCorrection(handler) {
  correct = handler;
}

export const correction = (unknown, meant) => button(() => correct(unknown, meant), mask(meant));

/** Do some work, and show its error if it fails. Try again repeats that same work. */
export function attempt(work) {
  const retry = () => attempt(() => (clearProblem(), work()));
  return busy(() => keepingFocus(() => work().catch((error) => showProblem(error, retry))));
}

function showProblem(error, retry) {
  const parts = mask(error.message).split(COMMAND);
  const message = parts.map((part, i) => (i % 2 ? element("code", {}, part) : part));
  const ways = (error.suggestions ?? []).map((word) => correction(error.unknown[0], word));
  if (error.passing) ways.push(button(retry, "Try again"));
  $("#problem").replaceChildren(element("p", {}, ...message), ...ways);
  $("#problem").hidden = false;
  $("#problem").scrollIntoView({ block: "nearest" });
}

export function clearProblem() {
  $("#problem").hidden = true;
}
