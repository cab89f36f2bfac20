// Saved patterns. A pattern keeps its leading nodes, each with its course over the steps.

// list: Which patterns are saved on $network?
MATCH (pattern:KozimaPattern {network: $network})
RETURN pattern.name AS name, pattern.text AS text, pattern.steps AS steps,
       COUNT { (pattern)-[:ACTIVATES]->(:KozimaWord) } AS nodes, toString(pattern.saved) AS saved
ORDER BY name;
