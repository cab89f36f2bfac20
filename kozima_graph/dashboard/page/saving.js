// Saving and deleting patterns. The server, which sees every tab, says whether a name is in use.

import { ask } from "./api.js";
import { $ } from "./dom.js";
import { firstIsDraft } from "./fields.js";
import { addressed, first, here, move, question, second } from "./place.js";
import { shown } from "./shown.js";

const storing = new Map(); // so that a double click saves once, and does not clash with itself
let namedFor = null; // the pattern for which the user has typed a name

function patternAsked() {
  const { network, text, saved, context } = here();
  return JSON.stringify([network, text, saved, context]);
}

/** Nothing can be saved while the pattern on show is not the one that was last asked for. */
export function allowSaving(allowed) {
  $("#save button").disabled = !allowed;
}

/** A name that was typed and not yet used goes with the user to the pattern now asked for. */
export function carryName() {
  if (namedFor) namedFor = patternAsked();
}

export function offerName(pattern) {
  $("#save").hidden = pattern.saved;
  if (namedFor === patternAsked()) return;
  namedFor = null;
  $("#save input").value = pattern.name;
}

/** A name that was typed beside a word that is not activated may be meant for that word. */
export function checkNameIsFor(pattern, name) {
  if (name === pattern.name || !firstIsDraft()) return;
  throw new Error(
    "Nothing was saved, as the text in the field has not been activated. " +
      "Press Activate, and then save.",
  );
}

/** The saved patterns afterwards; or null if the name is in use, and the user keeps that pattern. */
async function store(fields) {
  try {
    return await ask("save", { ...fields, replace: "no" });
  } catch (error) {
    if (!error.taken) throw error;
    const replaces = confirm(`${error.message}\n\nReplace the saved pattern “${fields.name}”?`);
    return replaces ? ask("save", fields) : null;
  }
}

/** Save a typed pattern, and give whether that was done. If it is on show, it stays, as saved. */
export async function save(network, pattern, name = pattern.name) {
  const fields = { network, name, text: pattern.text, context: pattern.context ?? "" };
  const key = JSON.stringify(fields);
  if (!storing.has(key)) storing.set(key, store(fields).finally(() => storing.delete(key)));
  const saved = await storing.get(key);
  if (!saved) return false;
  const side = [shown.look?.pattern, shown.look?.other].indexOf(pattern);
  if (side < 0 || shown.asked !== question()) return true;
  Object.assign(pattern, { name, saved: true });
  move([first, second][side](addressed(pattern)), { replace: true });
  Object.assign(shown, { saved, asked: question() });
  return true;
}

/** Delete a saved pattern. If it is on show, it stays, as a typed one. */
export async function remove(network, name) {
  try {
    await ask("delete", { network, name });
  } catch (error) {
    if (error.passing) throw error;
    // Another tab may have deleted it, or an earlier try whose answer was lost.
    const { panels } = await ask("saved", { network });
    if (panels.saved.rows.some((row) => row.name === name)) throw error;
  }
  if (network !== shown.network) return;
  const { saved, other_saved } = here();
  const { pattern, other } = (shown.asked && shown.look) || {};
  const typed = (one) => addressed({ ...one, saved: false });
  if (saved === name) move(first(typed(pattern)), { replace: true });
  if (other_saved === name) move(second(typed(other)), { replace: true });
}

$("#save input").oninput = ({ target }) => (namedFor = target.value ? patternAsked() : null);
