// Queries for Neo4j Browser. Set their parameters once, then paste any of them:
//
//   :param {network: 'wordnet', word: 'red', other: 'wine', size: 10, pattern: 'drink'}
//
// Write a word in lower case, with spaces for hyphens: it is matched against `key`. Of equals, the
// first name comes first, so a query gives the same rows each time.

// referant: Which words define the word, and how thickly? A table, in the order of Figure 3.
MATCH (word:KozimaWord {network: $network, key: $word})
      -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target:KozimaWord)
RETURN word.name AS node, unit.rank AS unit, unit.thickness AS unit_thickness,
       link.part AS part, link.thickness AS thickness, target.name AS target
ORDER BY word.position, node, unit, link.rank;

// refere: Which definitions lean most on the word? A table.
MATCH (word:KozimaWord {network: $network, key: $word})
      <-[:REFERS_TO]-(link)<-[:HAS_LINK]-(unit)<-[:HAS_UNIT]-(source:KozimaWord)
WITH word, link, unit, source
ORDER BY link.refere_thickness DESC, source.name, unit.rank, link.rank LIMIT $size
RETURN word.name AS node, link.refere_thickness AS thickness, source.name AS source,
       unit.definition AS definition;

// summary: Arrows leave the word for its référant, and arrive from its référé. A graph.
// Of the référé, those go first that use the word in a definition which gives no offence.
CALL () {
  MATCH path = (word:KozimaWord {network: $network, key: $word})-[tie:DEFINED_BY]->(other)
  WITH path, tie, other ORDER BY tie.thickness DESC, word.name
  RETURN 'referant' AS side, other.name AS node, max(tie.thickness) AS thickness,
         collect(path)[0] AS path
  ORDER BY thickness DESC, node LIMIT $size
UNION ALL
  MATCH path = (word:KozimaWord {network: $network, key: $word})<-[tie:DEFINED_BY]-(other)
  WITH path, tie, other, EXISTS {
    (other)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->({origin: 'definition'})-[:REFERS_TO]->(word)
    WHERE none(label IN coalesce(unit.labels, []) WHERE label IN ['offensive', 'derogatory'])
  } AS plain ORDER BY tie.thickness DESC, word.name
  WITH other.name AS node, max(plain) AS plain, max(tie.thickness) AS thickness,
       collect(path)[0] AS path
  ORDER BY plain DESC, thickness DESC, node LIMIT $size
  RETURN 'refere' AS side, node, thickness, path
UNION ALL
  MATCH path = (word:KozimaWord {network: $network, key: $word})
  RETURN 'word' AS side, word.name AS node, null AS thickness, path ORDER BY node
}
RETURN side, node, thickness, path;

// neighbourhood: What are the thickest links of the word's référant and référé? A graph.
// Of the référé's thickest, those go first whose printed definition shows the word: the others
// come from examples and related headwords, which no caption explains.
CALL () {
  MATCH path = (word:KozimaWord {network: $network, key: $word})
               -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(other:KozimaWord)
  WHERE other.key <> word.key
  WITH path, word, unit, link, other, unit.thickness * link.thickness AS thickness
  ORDER BY thickness DESC, other.name, word.name, unit.rank, link.rank
  WITH other.key AS key, collect(path)[0] AS path, max(thickness) AS thickness
  RETURN path ORDER BY thickness DESC, key LIMIT $size
UNION ALL
  MATCH (word:KozimaWord {network: $network, key: $word})
  MATCH path = (other)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(word)
  WHERE other.key <> word.key
  WITH path, word, unit, link, other
  ORDER BY link.refere_thickness DESC, other.name, unit.rank, link.rank LIMIT 50 * $size
  WITH path, unit, link, other, link.refere_thickness AS thickness,
       ' ' + toLower(coalesce(unit.definition, '')) CONTAINS ' ' + word.key AS shown
  ORDER BY shown DESC, thickness DESC, other.name, unit.rank, link.rank
  WITH other.key AS key, collect({path: path, shown: shown, thickness: thickness})[0] AS best
  RETURN best.path AS path ORDER BY best.shown DESC, best.thickness DESC, key LIMIT $size
UNION ALL
  MATCH path = (word:KozimaWord {network: $network, key: $word})
  RETURN path ORDER BY word.name
}
RETURN path;

// paths: By which chains of up to three definitions does either word lead to the other? A graph.
// A chain's thickness is the product of h * t along it. The search keeps the 500 thickest openings
// from each word, and passes over links thinner than 0.001 until the last step.
UNWIND [[$word, $other], [$other, $word]] AS ends
CALL (ends) {
  MATCH (start:KozimaWord {network: $network, key: ends[0]})
  MATCH opening = (start) (
    ()-[:HAS_UNIT]->(u)-[:HAS_LINK]->(l)-[:REFERS_TO]->(via)
    WHERE u.thickness * l.thickness >= 0.001 AND NOT via.key IN ends
  ){0,2} (last)
  WHERE size(via) < 2 OR via[0] <> via[1]
  RETURN opening, last, [word IN [start] + via | word.name] AS words,
         [step IN u + l | step.rank] AS ranks,
         reduce(product = 1.0, step IN u + l | product * step.thickness) AS so_far
  ORDER BY so_far DESC, words, ranks LIMIT 500
}
CALL (ends, last) {
  MATCH closing = (last)-[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(goal)
  WHERE goal.key = ends[1]
  RETURN closing, goal, unit, link
}
WITH words + goal.name AS words, opening, closing, ranks + [unit.rank, link.rank] AS ranks,
     so_far * (unit.thickness * link.thickness) AS thickness
ORDER BY thickness DESC, ranks
RETURN words, max(thickness) AS thickness, collect([opening, closing])[0] AS path
ORDER BY thickness DESC, words LIMIT $size;

// shared: Which nodes do the definitions of both words use? A graph.
// Each word's h * t is summed over its links to the node, and the smaller sum ranks.
UNWIND [$word, $other] AS key
MATCH path = (word:KozimaWord {network: $network, key: key})
             -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target:KozimaWord)
WITH key, target, path, word, unit, link, unit.thickness * link.thickness AS thickness
ORDER BY thickness DESC, word.name, unit.rank, link.rank
WITH key, target, collect(path)[0] AS path, sum(thickness) AS thickness ORDER BY key <> $word
WITH target, collect(path) AS paths, min(thickness) AS thickness
WHERE size(paths) = 2
RETURN target.name AS node, thickness, paths
ORDER BY thickness DESC, node LIMIT $size;

// hubs: Which nodes do most links refer to? A table.
MATCH (word:KozimaWord {network: $network})
RETURN word.name AS node, word.word_class AS word_class, COUNT { (word)<-[:REFERS_TO]-() } AS links
ORDER BY links DESC, node LIMIT $size;

// pattern: Which nodes lead a saved pattern? A graph.
MATCH path = (:KozimaPattern {network: $network, name: $pattern})-[activates:ACTIVATES]->(word)
RETURN word.name AS node, activates.activity AS activity, path
ORDER BY activates.rank, node LIMIT $size;
