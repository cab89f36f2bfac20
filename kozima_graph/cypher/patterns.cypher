// Saved patterns. A pattern keeps its leading nodes, each with its course over the steps.

// list: Which patterns are saved on $network?
MATCH (pattern:KozimaPattern {network: $network})
RETURN pattern.name AS name, pattern.text AS text, pattern.steps AS steps,
       COUNT { (pattern)-[:ACTIVATES]->(:KozimaWord|KozimaFormerWord) } AS nodes,
       toString(pattern.saved) AS saved
ORDER BY name;

// find: What is the pattern $name, and in which format?
MATCH (pattern:KozimaPattern {network: $network, name: $name})
RETURN pattern.format AS format, pattern.text AS text, toString(pattern.saved) AS saved,
       properties(pattern) AS properties;

// nodes: Which nodes lead the pattern $name? A row whose meaning is no longer a node has no name.
MATCH (:KozimaPattern {network: $network, name: $name})
      -[activates:ACTIVATES]->(word:KozimaWord|KozimaFormerWord)
RETURN CASE WHEN word:KozimaWord THEN word.name ELSE '' END AS node, word.headword AS word,
       activates.rank AS rank, activates.activity AS activity, activates.relative AS relative,
       activates.course AS course,
       coalesce(word.definitions[0], COLLECT {
         MATCH (word)-[:HAS_UNIT]->(unit) RETURN unit.definition ORDER BY unit.rank
       }[0], '') AS definition
ORDER BY rank;

// delete: Deletes the pattern $name.
MATCH (pattern:KozimaPattern {network: $network, name: $name})
FOREACH (former IN [(pattern)-[:ACTIVATES]->(one:KozimaFormerWord) | one] | DETACH DELETE former)
DETACH DELETE pattern;

// create: Saves a pattern. Each of $nodes describes a node, and has the `properties` of its
// activity. A node of the graph that has the name and another meaning is not taken for it.
MATCH (record:KozimaNetwork {name: $network}) WHERE coalesce(record.by_meaning, false) = $by_meaning
CREATE (pattern:Pattern:KozimaPattern {network: $network, name: $name, saved: datetime()})
SET pattern += $properties
WITH pattern
UNWIND $nodes AS node
MATCH (word:KozimaWord {network: $network, name: node.name})
USING INDEX word:KozimaWord(network, name)
WHERE CASE WHEN node.definition IS NULL
  THEN coalesce(word.word_class, node.word_class) = node.word_class
  ELSE any(unit IN [(word)-[:HAS_UNIT]->(own) | own]
           WHERE coalesce(unit.definition, '') = node.definition OR unit.sense = node.sense) END
CREATE (pattern)-[activates:ACTIVATES]->(word)
SET activates = node.properties
WITH count(*) AS nodes
RETURN nodes, toString(datetime()) AS saved;

// described: What does each row of the patterns of $network mean? The higher rows come first.
MATCH (pattern:KozimaPattern {network: $network})
      -[activates:ACTIVATES]->(word:KozimaWord|KozimaFormerWord)
WHERE pattern.name IS NOT NULL
OPTIONAL MATCH (record:KozimaNetwork {name: $network})
WITH pattern, activates, word, record,
     COLLECT { MATCH (word)-[:HAS_UNIT]->(unit) RETURN unit ORDER BY unit.rank } AS units
RETURN elementId(pattern) AS pattern, elementId(activates) AS id,
  CASE WHEN word:KozimaFormerWord THEN properties(word) ELSE {
    name: toStringOrNull(word.name), headword: toStringOrNull(word.headword),
    word_class: coalesce(toStringOrNull(word.word_class), '?'),
    by_meaning: coalesce(record.by_meaning = true, false),
    definitions: [unit IN units | coalesce(toStringOrNull(unit.definition), '')],
    senses: [unit IN units | coalesce(toStringOrNull(unit.sense), '')]
  } END AS word
ORDER BY activates.rank;

// move: Points each of $rows at its `successor` in $stage. One that has none keeps its description.
UNWIND $rows AS row
MATCH (pattern)-[old:ACTIVATES]->(word) WHERE elementId(old) = row.id
  AND (row.successor IS NOT NULL OR word:KozimaWord)
CALL (row) {
  MATCH (successor:KozimaWord {network: $stage, name: row.successor})
  USING INDEX successor:KozimaWord(network, name)
  RETURN successor
  UNION ALL
  WITH row WHERE row.successor IS NULL
  CREATE (successor:KozimaFormerWord)
  SET successor = row.word
  RETURN successor
}
CREATE (pattern)-[new:ACTIVATES]->(successor)
SET new = properties(old)
DELETE old
WITH word WHERE word:KozimaFormerWord
DETACH DELETE word;
