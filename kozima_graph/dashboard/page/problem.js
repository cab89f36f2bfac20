// What went wrong, with a button for each way on.

import { $, button, element } from "./dom.js";

const COMMAND = /`(kozima-graph [^`]*)`/;

export function showProblem(error, { retry, correct }) {
  const parts = error.message.split(COMMAND);
  const message = parts.map((part, i) => (i % 2 ? element("code", {}, part) : part));
  const ways = (error.suggestions ?? []).map((word) =>
    button(() => correct(error.unknown[0], word), word),
  );
  if (error.passing) ways.push(button(retry, "Try again"));
  $("#problem").replaceChildren(element("p", {}, ...message), ...ways);
  $("#problem").hidden = false;
  $("#problem").scrollIntoView({ block: "nearest" });
}

export function clearProblem() {
  $("#problem").hidden = true;
}
