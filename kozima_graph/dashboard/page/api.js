// Questions to the dashboard's server, which alone talks to Neo4j.

import { $ } from "./dom.js";

let pending = 0;

/** The page counts as busy until `work` has asked and drawn. */
export async function busy(work) {
  pending += 1;
  $("main").ariaBusy = "true";
  try {
    return await work();
  } finally {
    pending -= 1;
    $("main").ariaBusy = String(pending > 0);
  }
}

export async function ask(question, fields = {}) {
  let response, answer;
  try {
    response = await fetch(`/api/${question}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(fields),
    });
    answer = await response.json();
  } catch {
    const message = "The dashboard does not answer. Run `kozima-graph dashboard` again.";
    throw Object.assign(new Error(message), { passing: true });
  }
  if (response.ok) return answer;
  throw Object.assign(new Error(answer.error), answer, { passing: response.status >= 500 });
}

const last = new Map(); // of the slow questions, so that Back and Lead by do not ask them again

/** As `ask`; but if this question was last asked with the same fields, its answer is used again. */
export function askOnce(question, fields) {
  const key = JSON.stringify(fields);
  if (last.get(question)?.key !== key) {
    const answer = ask(question, fields);
    last.set(question, { key, answer });
    answer.catch(() => last.get(question)?.answer === answer && forget(question));
  }
  return last.get(question).answer;
}

export const forget = (question) => last.delete(question);
