// Saved patterns. A pattern keeps its leading nodes, each with its course over the steps.

// list: Which patterns are saved on $network?
MATCH (pattern:KozimaPattern {network: $network})
RETURN pattern.name AS name, pattern.text AS text, pattern.steps AS steps,
       COUNT { (pattern)-[:ACTIVATES]->(:KozimaWord) } AS nodes, toString(pattern.saved) AS saved
ORDER BY name;

// find: What is the pattern $name, and in which format?
MATCH (pattern:KozimaPattern {network: $network, name: $name})
RETURN pattern.format AS format, pattern.text AS text, toString(pattern.saved) AS saved;

// nodes: Which nodes lead the pattern $name?
MATCH (:KozimaPattern {network: $network, name: $name})-[activates:ACTIVATES]->(word:KozimaWord)
RETURN word.name AS node, word.headword AS word, activates.rank AS rank,
       activates.activity AS activity, activates.relative AS relative, activates.course AS course
ORDER BY rank;

// delete: Deletes the pattern $name.
MATCH (pattern:KozimaPattern {network: $network, name: $name})
DETACH DELETE pattern;

// create: Saves a pattern. Each of $nodes is a node's `name` and the `properties` of its activity.
CREATE (pattern:Pattern:KozimaPattern {network: $network, name: $name, saved: datetime()})
SET pattern += $properties
WITH pattern
UNWIND $nodes AS node
MATCH (word:KozimaWord {network: $network, name: node.name})
USING INDEX word:KozimaWord(network, name)
CREATE (pattern)-[activates:ACTIVATES]->(word)
SET activates = node.properties
RETURN count(*) AS nodes;
