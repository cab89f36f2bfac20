// The dashboard's panels. To run one in Neo4j Browser, save two patterns and set the parameters:
//
//   :param {network: 'wordnet', pattern: 'drink', other: 'food', node: 'wine_1', size: 10,
//           by: 'activity', words: ['wine'], nodes: ['wine_1', 'grape_1'],
//           steps: [['wine_1', 'fermented juice (of grapes especially)', 'grape_1']]}
//
// `by` ranks the nodes: 'activity', or 'relative' for their share over their usual share.
// Ties go by rank or name, and sums are taken in order, so a query gives the same rows each time.

// saved: Which patterns are saved, and which words lead them? The latest come first.
MATCH (pattern:KozimaPattern {network: $network})
WITH pattern ORDER BY pattern.saved DESC, pattern.name
RETURN pattern.name AS name, pattern.text AS text, pattern.steps AS steps,
  toString(pattern.saved) AS saved,
  COLLECT {
    MATCH (pattern)-[activates:ACTIVATES]->(word:KozimaWord)
    WITH word.headword AS word, min(activates.rank) AS rank
    RETURN word ORDER BY rank, word LIMIT 5
  } AS leading;

// leading: Which nodes dominate the pattern?
MATCH (pattern:KozimaPattern {network: $network, name: $pattern})
      -[activates:ACTIVATES]->(word:KozimaWord)
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class,
       activates[$by] AS score, activates.activity / pattern.total_activity AS share,
       word.gloss AS gloss
ORDER BY score DESC, activates.rank LIMIT $size;

// indirect: Which nodes did the pattern's words reach only through others, and by several ways?
// The words are active at step 1, and their neighbours at 2. `via` has those of the 24 most active
// of these that link to the node. One alone is mostly a pun: cat, tom, collins.
MATCH (pattern:KozimaPattern {network: $network, name: $pattern})-[its:ACTIVATES]->(near:KozimaWord)
WHERE its.course[2] > 0
WITH pattern, near, its.rank AS rank ORDER BY rank LIMIT 24
CALL (near) {
  MATCH (near)-[:HAS_UNIT]->()-[:HAS_LINK]->()-[:REFERS_TO]->(word) RETURN word
  UNION
  MATCH (near)<-[:REFERS_TO]-()<-[:HAS_LINK]-()<-[:HAS_UNIT]-(word) RETURN word
}
WITH pattern, word, near ORDER BY rank
WITH pattern, word, collect(DISTINCT near.headword) AS via WHERE size(via) > 1
MATCH (word)<-[activates:ACTIVATES]-(pattern)
WHERE activates.course[2] = 0
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class,
       activates[$by] AS score, activates.activity / pattern.total_activity AS share, via,
       word.gloss AS gloss
ORDER BY score DESC, activates.rank LIMIT $size;

// rise: How does the activity of the leading nodes rise over the steps? Figures 5 and 7.
MATCH (:KozimaPattern {network: $network, name: $pattern})-[activates:ACTIVATES]->(word:KozimaWord)
WITH word, activates ORDER BY activates[$by] DESC, activates.rank LIMIT $size
UNWIND range(0, size(activates.course) - 1) AS step
RETURN step, word.name AS node, word.headword AS word, word.word_class AS word_class,
       activates.course[step] AS activity, word.gloss AS gloss
ORDER BY step, activates[$by] DESC, activates.rank;

// classes: What share has each word class of all the activity, and of all the nodes?
MATCH (pattern:KozimaPattern {network: $network, name: $pattern})
MATCH (word:KozimaWord {network: $network})
WHERE word.name IS NOT NULL
WITH pattern, word.word_class AS word_class, count(*) AS nodes
WITH pattern, collect({word_class: word_class, nodes: nodes}) AS counts, sum(nodes) AS all_nodes
UNWIND range(0, size(pattern.word_classes) - 1) AS i
WITH pattern.word_classes[i] AS word_class, counts, all_nodes,
     pattern.class_activity[i] / pattern.total_activity AS of_activity
WHERE of_activity >= 0 // a pattern with no activity gives NaN
RETURN word_class, of_activity,
       toFloat(coalesce([c IN counts WHERE c.word_class = word_class][0].nodes, 0)) / all_nodes
         AS of_nodes
ORDER BY of_activity DESC, word_class;

// graph: Which of the leading nodes define which?
// The thickness from one node to another is h * t, summed over the links between them.
MATCH (:KozimaPattern {network: $network, name: $pattern})-[activates:ACTIVATES]->(word:KozimaWord)
WITH word, activates ORDER BY activates[$by] DESC, activates.rank LIMIT $size
WITH collect(word) AS leaders, collect(activates) AS activations
UNWIND activations AS activates
WITH leaders, activates, endNode(activates) AS word
CALL (word, leaders) {
  MATCH path = (word)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target)
  WITH word, path, unit, link, target, unit.thickness * link.thickness AS thickness
  WHERE target IN leaders AND target <> word
  WITH path, target, thickness ORDER BY thickness DESC, unit.rank, link.rank
  WITH target.name AS target, sum(thickness) AS thickness, collect(path)[0] AS path
  ORDER BY thickness DESC, target
  RETURN collect({target: target, thickness: thickness}) AS links, collect(path) AS paths
}
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class,
       activates[$by] AS score, links, word.gloss AS gloss, [word] + paths AS drawing
ORDER BY score DESC, activates.rank;

// differences: Which nodes lead either pattern, and how do they stand in the other?
// A pattern keeps only its leading nodes: null is a score below all of those.
UNWIND [$pattern, $other] AS name
CALL (name) {
  MATCH (:KozimaPattern {network: $network, name: name})-[activates:ACTIVATES]->(word:KozimaWord)
  RETURN word ORDER BY activates[$by] DESC, activates.rank LIMIT $size
}
WITH DISTINCT word
OPTIONAL MATCH (:KozimaPattern {network: $network, name: $pattern})-[first:ACTIVATES]->(word)
OPTIONAL MATCH (:KozimaPattern {network: $network, name: $other})-[second:ACTIVATES]->(word)
WITH word, first[$by] AS first, second[$by] AS second
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class, first, second,
       word.gloss AS gloss
ORDER BY coalesce(first, 0) - coalesce(second, 0) DESC, node;

// common: Which nodes do both patterns activate? The smaller of a node's two scores ranks.
UNWIND [$pattern, $other] AS name
MATCH (:KozimaPattern {network: $network, name: name})-[activates:ACTIVATES]->(word:KozimaWord)
WITH name, word, activates[$by] AS score ORDER BY name <> $pattern
WITH word, collect(score) AS scores WHERE size(scores) = 2
WITH word, scores[0] AS first, scores[1] AS second
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class, first, second,
       word.gloss AS gloss
ORDER BY CASE WHEN first < second THEN first ELSE second END DESC, node LIMIT $size;

// chains: Which links carry a comparison's chains? A row for each of their nodes.
// Each of the steps is a node, one of its definitions, and the node that this unit names.
WITH $nodes AS names
UNWIND range(0, size(names) - 1) AS place
MATCH (word:KozimaWord {network: $network, name: names[place]})
CALL (word) {
  UNWIND $steps AS step
  WITH word, step WHERE step[0] = word.name
  MATCH path = (word)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target)
  WHERE unit.definition = step[1] AND target.name = step[2]
  WITH path, unit, link, target ORDER BY unit.rank, link.rank
  RETURN collect({target: target.name, unit: unit.rank}) AS links, collect(path) AS paths
}
WITH place, word, links, paths ORDER BY place
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class, links,
       word.gloss AS gloss, [word] + paths AS drawing;

// headwords: Which nodes are meanings of these headwords, and by which definitions?
MATCH (meaning:KozimaWord {network: $network})
WHERE meaning.name IS NOT NULL
UNWIND coalesce(meaning.words, [meaning.headword]) AS word
WITH meaning, word WHERE word IN $words
RETURN meaning.name AS node, word, meaning.word_class AS word_class, COLLECT {
  MATCH (meaning)-[:HAS_UNIT]->(unit) RETURN unit.definition ORDER BY unit.rank
} AS definitions
ORDER BY node, word;

// definitions: How is the node defined? A row for each unit, with its thickness h.
MATCH (word:KozimaWord {network: $network, name: $node})
OPTIONAL MATCH (word)-[:HAS_UNIT]->(unit)
RETURN word.headword AS word, word.word_class AS word_class, word.significance AS significance,
       unit.rank AS unit, unit.thickness AS thickness, unit.definition AS definition,
       unit.source AS source, unit.sense AS sense, unit.labels AS labels, word.words AS words
ORDER BY unit;

// meanings: What else does the node's headword mean? `node` is null for an extra word.
MATCH (record:KozimaNetwork {name: $network}), (word:KozimaWord {network: $network, name: $node})
CALL (record, word) {
  MATCH (other:KozimaWord {network: $network, key: word.key}) RETURN other
  UNION MATCH (other:KozimaExtraWord {revision: record.revision, key: word.key}) RETURN other
  UNION MATCH (:KozimaSense {key: word.key})-[:MEANS]->(other)
  WHERE other.network = $network OR other.revision = record.revision RETURN other
}
WITH word, other WHERE other <> word
WITH other, COLLECT {
  MATCH (sense:KozimaSense)-[:MEANS]->(other) WHERE sense.key = word.key
  RETURN sense.position ORDER BY sense.position
}[0] AS place
RETURN CASE WHEN other:KozimaWord THEN other.name END AS node, other.headword AS word,
  other.word_class AS word_class, coalesce(other.definitions, COLLECT {
    MATCH (other)-[:HAS_UNIT]->(unit) RETURN unit.definition ORDER BY unit.rank
  }) AS definitions
ORDER BY place, other.position, node;

// referant: Which nodes define the node? Each one's thickness is h * t, summed over its links.
// `reasons` has the phrase that makes each link, and the text of the unit that holds the phrase.
MATCH (:KozimaWord {network: $network, name: $node})
      -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(word:KozimaWord)
WITH word, unit, link, unit.thickness * link.thickness AS thickness
ORDER BY thickness DESC, unit.rank, link.rank
WITH word, sum(thickness) AS thickness,
     collect(unit {.definition, .parts, .origins, phrase: link.phrase, origin: link.origin}) AS reasons
ORDER BY thickness DESC, word.name LIMIT $size
MATCH (record:KozimaNetwork {name: $network})
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class, thickness,
       word.gloss AS gloss, reasons, EXISTS {
         MATCH (:KozimaSense {key: word.key})-[:MEANS]->(other)
         WHERE other <> word AND (other.network = $network OR other.revision = record.revision)
       } AS has_other_meanings
ORDER BY thickness DESC, node;

// refere: Which nodes does the node define? Each one's thickness is t′, summed over its links.
MATCH (:KozimaWord {network: $network, name: $node})
      <-[:REFERS_TO]-(link)<-[:HAS_LINK]-(unit)<-[:HAS_UNIT]-(word)
WITH word, unit, link ORDER BY link.refere_thickness DESC, unit.rank, link.rank
WITH word, sum(link.refere_thickness) AS thickness, collect({unit: unit, link: link}) AS links
ORDER BY thickness DESC, word.name LIMIT $size
MATCH (record:KozimaNetwork {name: $network})
RETURN word.name AS node, word.headword AS word, word.word_class AS word_class, thickness,
       word.gloss AS gloss, COLLECT {
         UNWIND links AS one WITH one.unit AS unit, one.link AS link
         RETURN unit {.definition, .parts, .origins, phrase: link.phrase, origin: link.origin}
       } AS reasons, EXISTS {
         MATCH (:KozimaSense {key: word.key})-[:MEANS]->(other)
         WHERE other <> word AND (other.network = $network OR other.revision = record.revision)
       } AS has_other_meanings
ORDER BY thickness DESC, node;

// pattern_choices: Which saved patterns have the typed letters in their names? For NeoDash.
MATCH (pattern:KozimaPattern {network: $network})
WHERE toLower(pattern.name) CONTAINS toLower($input)
RETURN pattern.name AS value, pattern.name AS display
ORDER BY value LIMIT $size;

// node_choices: Which nodes have names that start with the typed letters? For NeoDash.
MATCH (word:KozimaWord {network: $network})
WHERE word.name STARTS WITH replace($input, ' ', '_')
RETURN word.name AS value, word.name AS display
ORDER BY size(value), value LIMIT $size;

// rare_senses: Which senses did a graph of format 2 keep apart from the node? No panel shows this:
// it stays for the programs that call it, and `meanings` takes its place.
MATCH (network:KozimaNetwork {name: $network}), (word:KozimaWord {network: $network, name: $node})
MATCH (rare:KozimaExtraWord {revision: network.revision, key: word.key})
WHERE rare.word_class = word.word_class AND all(weight IN rare.weights WHERE weight = 0)
UNWIND range(0, size(rare.definitions) - 1) AS i
RETURN COUNT { (word)-[:HAS_UNIT]->() } + i + 1 AS unit, rare.definitions[i] AS definition,
       rare.sources[i] AS source, rare.senses[i] AS sense,
       [label IN split(rare.labels[i], '\t') WHERE label <> ''] AS labels
ORDER BY unit, rare.position;
