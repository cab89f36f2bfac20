// What `show` asks.

// meanings: Which nodes and extra words does $word lead to? It is a key, or the name of a sense or
// of a meaning. Each comes with the senses by which it does, and they are in the order of those.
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
} AS senses
RETURN elementId(word) AS id, word:KozimaWord AS is_node, word.name AS name,
       [sense IN senses WHERE sense.name IS NOT NULL | sense.name] AS senses,
       senses[0].position AS place
ORDER BY place, NOT is_node, word.position, name;

// node: What are the référant and the référé of the node $id? This is Figure 3.
MATCH (word:KozimaWord) WHERE elementId(word) = $id
RETURN word.name AS name, word.headword AS headword, word.word_class AS word_class,
  word.significance AS significance,
  COLLECT {
    MATCH (sense:KozimaSense)-[:MEANS]->(word) RETURN sense.headword ORDER BY sense.position
  } AS words,
  COLLECT {
    MATCH (word)-[:HAS_UNIT]->(unit)
    RETURN [unit {.thickness, .definition, .source, .sense, .labels}, COLLECT {
      MATCH (unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target:KozimaWord)
      RETURN [target.name, link.thickness, link.part, link.origin, link.phrase] ORDER BY link.rank
    }] ORDER BY unit.rank
  } AS referant,
  COLLECT {
    MATCH (word)<-[:REFERS_TO]-(link)<-[:HAS_LINK]-(unit)<-[:HAS_UNIT]-(source:KozimaWord)
    RETURN [source.name, link.refere_thickness, link.part, link.origin, link.phrase]
    ORDER BY source.position, source.name, unit.rank, link.rank
  } AS refere;

// extra_word: How is the extra word $id defined?
MATCH (extra:KozimaExtraWord) WHERE elementId(extra) = $id
RETURN extra.headword AS headword, extra.word_class AS word_class,
  extra.significance AS significance,
  COLLECT {
    MATCH (sense:KozimaSense)-[:MEANS]->(extra) RETURN sense.headword ORDER BY sense.position
  } AS words,
  extra {.definitions, .sources, .senses, .labels} AS units;
