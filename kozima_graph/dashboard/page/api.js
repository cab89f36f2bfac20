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
