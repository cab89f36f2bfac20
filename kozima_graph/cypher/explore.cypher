// Queries for Neo4j Browser. Set their parameters once, then paste any of them:
//
//   :param {network: 'wordnet', word: 'red', other: 'wine', size: 10, pattern: 'drink'}
//
// A word is written in lower case, with spaces for hyphens. In its place you can give one sense,
// such as 'saw.n.02' or 'saw%1:06:00::', or a node's name. Each query first collects the word's
// `meanings`, which are nodes or extra words. Of equals, the first name comes first, so a query
// gives the same rows each time.

// meanings: What does the word mean? A table, with a row for each definition.
MATCH (record:KozimaNetwork {name: $network})
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = $word OR sense.name = $word OR sense.sense = $word)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
UNWIND meanings AS word
WITH word, COLLECT {
  MATCH (sense:KozimaSense)-[:MEANS]->(word) WHERE $word IN [sense.key, sense.name, sense.sense]
     OR ($word = word.name AND sense.key = word.key)
  RETURN sense ORDER BY sense.position
}[0] AS sense
WITH word, sense, coalesce(word.definitions, COLLECT {
  MATCH (word)-[:HAS_UNIT]->(unit) RETURN unit.definition ORDER BY unit.rank
}) AS definitions
UNWIND range(1, CASE definitions WHEN [] THEN 1 ELSE size(definitions) END) AS unit
WITH word, definitions, unit, sense.name AS sense, sense.position AS place
RETURN sense, word.name AS name, word:KozimaWord AS is_node,
       word.word_class AS word_class, coalesce(word.words, [word.headword]) AS words,
       definitions[unit - 1] AS definition
ORDER BY place, word.position, name, unit;

// referant: Which words define the word, and how thickly? A table, in the order of Figure 3.
// An extra word has no links, so its rows have no thickness.
MATCH (record:KozimaNetwork {name: $network})
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = $word OR sense.name = $word OR sense.sense = $word)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
UNWIND meanings AS word
CALL (word) {
  MATCH (word)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target:KozimaWord)
  RETURN unit.rank AS unit, unit.thickness AS unit_thickness, link.part AS part,
         link.thickness AS thickness, target.name AS target, link.rank AS rank
  UNION ALL
  UNWIND range(0, size(coalesce(word.mentions, [])) - 1) AS i
  WITH i WHERE word.mention_origins[i] <> 'example'
  RETURN coalesce(word.mention_units[i], 1) AS unit, null AS unit_thickness,
         CASE WHEN word.mention_heads[i] THEN 'head' ELSE 'det' END AS part,
         null AS thickness, word.mentions[i] AS target, i AS rank
}
RETURN word.name AS node, unit, unit_thickness, part, thickness, target
ORDER BY word.position, node, unit, rank;

// refere: Which definitions lean most on the word? A table. No link leads to an extra word.
MATCH (record:KozimaNetwork {name: $network})
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = $word OR sense.name = $word OR sense.sense = $word)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
UNWIND meanings AS word
MATCH (word)<-[:REFERS_TO]-(link)<-[:HAS_LINK]-(unit)<-[:HAS_UNIT]-(source:KozimaWord)
WITH word, link, unit, source
ORDER BY link.refere_thickness DESC, source.name, unit.rank, link.rank LIMIT $size
RETURN word.name AS node, link.refere_thickness AS thickness, source.name AS source,
       unit.definition AS definition;

// summary: Arrows leave the word for its référant, and arrive from its référé. A graph.
// It has up to 12 of the word's meanings, and the ties of the commoner ones go first. Of the
// référé, those go first that use the word in a definition which gives no offence. A word with no
// node has no ties, and is drawn beside the nodes that define it.
MATCH (record:KozimaNetwork {name: $network})
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = $word OR sense.name = $word OR sense.sense = $word)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
CALL (meanings) {
  UNWIND meanings AS word
  MATCH path = (word)-[tie:DEFINED_BY]->(other)
  WITH word, path, tie, other, 
       1 + coalesce([(sense:KozimaSense {key: $word})-[:MEANS]->(word) | sense.uses][0], 0) AS uses
  ORDER BY uses * tie.thickness DESC, word.name
  WITH other.name AS node, max(uses * tie.thickness) AS weight, collect(path)[0] AS path
  ORDER BY weight DESC, node LIMIT $size
  RETURN 'referant' AS side, node, relationships(path)[0].thickness AS thickness, path
UNION ALL
  UNWIND meanings AS word
  MATCH path = (word)<-[tie:DEFINED_BY]-(other)
  WITH word, path, tie, other, EXISTS {
    (other)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->({origin: 'definition'})-[:REFERS_TO]->(word)
    WHERE none(label IN coalesce(unit.labels, []) WHERE label IN ['offensive', 'derogatory'])
  } AS plain,
       1 + coalesce([(sense:KozimaSense {key: $word})-[:MEANS]->(word) | sense.uses][0], 0) AS uses
  ORDER BY uses * tie.thickness DESC, word.name
  WITH other.name AS node, max(plain) AS plain, max(uses * tie.thickness) AS weight,
       collect(path)[0] AS path
  ORDER BY plain DESC, weight DESC, node LIMIT $size
  RETURN 'refere' AS side, node, relationships(path)[0].thickness AS thickness, path
UNION ALL
  UNWIND meanings AS word
  OPTIONAL MATCH naming = (sense:KozimaSense)-[:MEANS]->(word)
  WHERE $word IN [sense.key, sense.name, sense.sense]
  WITH word, naming, sense ORDER BY sense.position
  WITH word, collect(naming)[0] AS naming, collect(sense)[0] AS sense
  ORDER BY word:KozimaExtraWord, coalesce(sense.uses, 0) DESC, sense.position, word.name,
           word.position LIMIT 12
  MATCH alone = (word)
  WITH word, CASE WHEN sense.key <> word.key THEN naming ELSE alone END AS path
  RETURN 'word' AS side, word.name AS node, null AS thickness, path
UNION ALL
  UNWIND [own IN meanings WHERE own.mentions IS NOT NULL] AS extra
  UNWIND range(0, size(extra.mentions) - 1) AS i
  WITH extra, i WHERE extra.mention_origins[i] <> 'example'
    AND none(own IN meanings WHERE own:KozimaWord)
  MATCH path = (other:KozimaWord {network: $network, name: extra.mentions[i]})
  WITH other.name AS node, collect(path)[0] AS path, min(i) AS place
  ORDER BY place, node LIMIT $size
  RETURN 'referant' AS side, node, null AS thickness, path
}
RETURN side, node, thickness, path;

// neighbourhood: What are the thickest links of the word's référant and référé? A graph.
// It has the same meanings as `summary`. Of the référé's thickest links, those go first whose
// printed definition shows the word: the others come from related words, which no caption explains.
MATCH (record:KozimaNetwork {name: $network})
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = $word OR own.name = $word RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = $word OR sense.name = $word OR sense.sense = $word)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
CALL (meanings) {
  UNWIND meanings AS word
  MATCH path = (word)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(other:KozimaWord)
  WHERE NOT other IN meanings
  WITH path, word, unit, link, other, unit.thickness * link.thickness * (
    1 + coalesce([(sense:KozimaSense {key: $word})-[:MEANS]->(word) | sense.uses][0], 0)
  ) AS weight
  ORDER BY weight DESC, other.name, word.name, unit.rank, link.rank
  WITH other.key AS key, collect(path)[0] AS path, max(weight) AS weight
  RETURN path ORDER BY weight DESC, key LIMIT $size
UNION ALL
  UNWIND meanings AS word
  WITH word, 1 + coalesce([(sense:KozimaSense {key: $word})-[:MEANS]->(word) | sense.uses][0], 0)
       AS uses
  MATCH path = (other)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(word)
  WHERE NOT other IN meanings
  WITH path, word, unit, link, other, uses * link.refere_thickness AS weight
  ORDER BY weight DESC, other.name, unit.rank, link.rank LIMIT 50 * $size
  WITH path, unit, link, other, weight, any(shown IN coalesce(word.words, [word.key])
    WHERE ' ' + toLower(coalesce(unit.definition, '')) CONTAINS ' ' + toLower(shown)) AS shown
  ORDER BY shown DESC, weight DESC, other.name, unit.rank, link.rank
  WITH other.key AS key, collect({path: path, shown: shown, weight: weight})[0] AS best
  RETURN best.path AS path ORDER BY best.shown DESC, best.weight DESC, key LIMIT $size
UNION ALL
  UNWIND meanings AS word
  OPTIONAL MATCH naming = (sense:KozimaSense)-[:MEANS]->(word)
  WHERE $word IN [sense.key, sense.name, sense.sense]
  WITH word, naming, sense ORDER BY sense.position
  WITH word, collect(naming)[0] AS naming, collect(sense)[0] AS sense
  ORDER BY word:KozimaExtraWord, coalesce(sense.uses, 0) DESC, sense.position, word.name,
           word.position LIMIT 12
  MATCH alone = (word)
  WITH word, CASE WHEN sense.key <> word.key THEN naming ELSE alone END AS path
  RETURN path
UNION ALL
  UNWIND [own IN meanings WHERE own.mentions IS NOT NULL] AS extra
  UNWIND range(0, size(extra.mentions) - 1) AS i
  WITH extra, i WHERE extra.mention_origins[i] <> 'example'
    AND none(own IN meanings WHERE own:KozimaWord)
  MATCH path = (other:KozimaWord {network: $network, name: extra.mentions[i]})
  WITH other.name AS node, collect(path)[0] AS path, min(i) AS place
  ORDER BY place, node LIMIT $size
  RETURN path
}
RETURN path;

// paths: By which chains of up to three definitions does either word lead to the other? A graph.
// A chain's thickness is the product of h * t along it. The search keeps the 500 thickest openings
// from each word, and passes over links thinner than 0.001 until the last step.
// A word with no node stands for the nodes that define it.
MATCH (record:KozimaNetwork {name: $network})
UNWIND [$word, $other] AS term
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = term OR own.name = term RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = term OR own.name = term RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = term OR sense.name = term OR sense.sense = term)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
WITH meanings, [own IN meanings WHERE own:KozimaWord] AS nodes
WITH collect(nodes + COLLECT {
  UNWIND [own IN meanings WHERE nodes = [] AND own.mentions IS NOT NULL] AS extra
  UNWIND range(0, size(extra.mentions) - 1) AS i
  MATCH (node:KozimaWord {network: $network, name: extra.mentions[i]})
  WHERE extra.mention_origins[i] <> 'example' RETURN DISTINCT node
}) AS sides
UNWIND [sides, reverse(sides)] AS ends
CALL (ends) {
  UNWIND ends[0] AS start
  MATCH opening = (start) (
    ()-[:HAS_UNIT]->(u)-[:HAS_LINK]->(l)-[:REFERS_TO]->(via)
    WHERE u.thickness * l.thickness >= 0.001 AND NOT via IN ends[0] + ends[1]
  ){0,2} (last)
  WHERE size(via) < 2 OR via[0] <> via[1]
  RETURN opening, last, [word IN [start] + via | word.name] AS words,
         [step IN u + l | step.rank] AS ranks,
         reduce(product = 1.0, step IN u + l | product * step.thickness) AS so_far
  ORDER BY so_far DESC, words, ranks LIMIT 500
}
CALL (ends, last) {
  MATCH closing = (last)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(goal)
  WHERE goal IN ends[1]
  RETURN closing, goal, unit, link
}
WITH words + goal.name AS words, opening, closing, ranks + [unit.rank, link.rank] AS ranks,
     so_far * (unit.thickness * link.thickness) AS thickness
ORDER BY thickness DESC, ranks
RETURN words, max(thickness) AS thickness, collect([opening, closing])[0] AS path
ORDER BY thickness DESC, words LIMIT $size;

// shared: Which nodes do the definitions of both words use? A graph.
// Each word's h * t is summed over its links to the node, and the smaller sum ranks.
// A word with no node stands for the nodes that define it.
MATCH (record:KozimaNetwork {name: $network})
UNWIND [$word, $other] AS term
WITH COLLECT {
  MATCH (own:KozimaWord {network: $network}) WHERE own.key = term OR own.name = term RETURN own
  UNION MATCH (own:KozimaExtraWord {revision: record.revision})
  WHERE own.key = term OR own.name = term RETURN own
  UNION MATCH (sense:KozimaSense)-[:MEANS]->(own)
  WHERE (sense.key = term OR sense.name = term OR sense.sense = term)
    AND (own.network = $network OR own.revision = record.revision) RETURN own
} AS meanings
WITH meanings, [own IN meanings WHERE own:KozimaWord] AS nodes
WITH collect(nodes + COLLECT {
  UNWIND [own IN meanings WHERE nodes = [] AND own.mentions IS NOT NULL] AS extra
  UNWIND range(0, size(extra.mentions) - 1) AS i
  MATCH (node:KozimaWord {network: $network, name: extra.mentions[i]})
  WHERE extra.mention_origins[i] <> 'example' RETURN DISTINCT node
}) AS sides
UNWIND [0, 1] AS side
UNWIND sides[side] AS word
MATCH path = (word)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target:KozimaWord)
WITH side, target, path, word, unit, link, unit.thickness * link.thickness AS thickness
ORDER BY thickness DESC, word.name, unit.rank, link.rank
WITH side, target, collect(path)[0] AS path, sum(thickness) AS thickness ORDER BY side
WITH target, collect(path) AS paths, min(thickness) AS thickness
WHERE size(paths) = 2
RETURN target.name AS node, thickness, paths
ORDER BY thickness DESC, node LIMIT $size;

// hubs: Which nodes do most links refer to? A table.
MATCH (word:KozimaWord {network: $network})
RETURN word.name AS node, word.word_class AS word_class, COUNT { (word)<-[:REFERS_TO]-() } AS links
ORDER BY links DESC, node LIMIT $size;

// circles: Which nodes are defined through each other, in circles of two or three? A graph.
// Links to synonyms and related words make no circle. The shortest circles come first, and of those
// the ones whose thinnest link is thickest.
MATCH path = (first:KozimaWord {network: $network})
  ((a)-[:HAS_UNIT]->()-[:HAS_LINK]->(link)-[:REFERS_TO]->(b:KozimaWord)
   WHERE a <> b AND b.name >= first.name
     AND NOT coalesce(link.origin, '') IN ['synonym', 'related']){2,3} (first)
WITH path, [node IN a | node.name] AS circle, [one IN link | one.rank] AS ranks,
     reduce(least = 1.0, one IN link |
       CASE WHEN one.thickness < least THEN one.thickness ELSE least END) AS thickness
ORDER BY thickness DESC, ranks
WITH circle, max(thickness) AS thickness, collect(path)[0] AS path
RETURN circle, thickness, path ORDER BY size(circle), thickness DESC, circle LIMIT $size;

// kernel: Which of the nodes that define others cannot be defined from simpler ones? A table.
// Such a node is defined by no other, or lies on one of the `circles`. The most used come first.
MATCH (word:KozimaWord {network: $network})<-[:REFERS_TO]-(link)<-[:HAS_LINK]-()<-[:HAS_UNIT]-(user)
WHERE user <> word AND NOT coalesce(link.origin, '') IN ['synonym', 'related']
WITH word, count(DISTINCT user) AS users ORDER BY users DESC, word.name
WITH word, users, NOT EXISTS {
  (word)-[:HAS_UNIT]->()-[:HAS_LINK]->(link)-[:REFERS_TO]->(other:KozimaWord)
  WHERE other <> word AND NOT coalesce(link.origin, '') IN ['synonym', 'related']
} AS is_basic
WHERE is_basic OR EXISTS {
  (word) ((a)-[:HAS_UNIT]->()-[:HAS_LINK]->(link)-[:REFERS_TO]->(b:KozimaWord)
          WHERE a <> b AND NOT coalesce(link.origin, '') IN ['synonym', 'related']){2,3} (word)
}
RETURN word.name AS node, users, is_basic LIMIT $size;

// pattern: Which nodes lead a saved pattern? A graph.
MATCH path = (:KozimaPattern {network: $network, name: $pattern})
             -[activates:ACTIVATES]->(word:KozimaWord)
RETURN word.name AS node, activates.activity AS activity, path
ORDER BY activates.rank, node LIMIT $size;
