// How one revision of a network takes the place of another. A revision that is not in use has no
// Word label, and its `network` is a tab followed by the revision: no user's name can be that.

// indexes: Which of our indexes exist, and are they ready?
SHOW INDEXES YIELD name, state
WHERE name STARTS WITH 'kozima_'
RETURN name, state;

// await_index: Waits until the index $name can be used.
CALL db.awaitIndex($name, 600);

// make_lock: Makes the node that loads queue for.
MERGE (:KozimaLock {name: 'load'});

// take_lock: Waits for the lock, which is then held until this transaction ends.
MATCH (lock:KozimaLock {name: 'load'})
SET lock.held = true;

// hold_network: Keeps patterns from being saved on $network until this transaction ends.
MATCH (network:KozimaNetwork {name: $network})
SET network.name = network.name
RETURN network.revision AS revision;

// retire_words: Hides the nodes of $network under the name $stage.
MATCH (word:KozimaWord {network: $network})
SET word.network = $stage
REMOVE word:Word;

// publish_words: Makes the nodes of $stage those of $network.
MATCH (word:KozimaWord {network: $stage})
SET word.network = $network, word:Word;

// publish_network: Records which revision $network now is.
MERGE (network:KozimaNetwork {name: $network})
SET network += $properties, network.loaded = datetime(), network.kept = null;

// forget_network: Removes the record of $network, and its saved patterns.
CALL () {
  MATCH (pattern:KozimaPattern {network: $network})
  FOREACH (former IN [(pattern)-->(one:KozimaFormerWord) | one] | DETACH DELETE former)
  DETACH DELETE pattern
}
MATCH (network:KozimaNetwork {name: $network})
DETACH DELETE network;

// entries: Which element ids have the nodes of $network, and the extra words and forms of $revision?
CALL () {
  MATCH (word:KozimaWord {network: $network})
  WHERE word.name IS NOT NULL
  RETURN word AS entry
  UNION ALL
  MATCH (entry:KozimaExtraWord|KozimaForm {revision: $revision})
  RETURN entry
}
RETURN collect(elementId(entry)) AS ids;

// additions: Which of the entries $ids, and of their senses, units and links, have labels,
// properties or relationships that no load wrote? With $all, it gives every one.
WITH CASE WHEN $by_meaning THEN ['name', 'gloss', 'words'] ELSE [] END AS captions,
     CASE WHEN $by_meaning
       THEN ['mentions', 'mention_phrases', 'mention_origins', 'mention_heads']
       ELSE [] END AS mentions
UNWIND $ids AS id
MATCH (entry) WHERE elementId(entry) = id
WITH entry, captions, mentions,
     [(sense:KozimaSense)-[:MEANS]->(entry) WHERE $by_meaning | sense] AS senses
CALL (entry, captions, mentions, senses) {
  WITH entry WHERE entry:KozimaWord
  RETURN entry AS item,
         COUNT { (entry)-[:!HAS_UNIT&!REFERS_TO&!DEFINED_BY&!ACTIVATES]-() } > size(senses)
         OR EXISTS {
           MATCH (entry)-[tie:DEFINED_BY]->()
           WHERE any(name IN keys(tie) WHERE NOT name IN ['thickness', 'title'])
         } AS tied,
         ['Word', 'KozimaWord', 'network', 'name', 'key', 'position', 'headword', 'word_class',
          'significance'] + captions AS ours
  UNION ALL
  WITH entry WHERE NOT entry:KozimaWord
  RETURN entry AS item, COUNT { (entry)--() } > size(senses) AS tied,
         ['KozimaExtraWord', 'KozimaForm', 'revision', 'key', 'position', 'headword', 'word_class',
          'significance', 'definitions', 'parts', 'uses', 'origins', 'sources', 'senses', 'labels',
          'weights', 'form', 'root', 'mention_units'] + captions + mentions AS ours
  UNION ALL
  UNWIND senses AS sense
  RETURN sense AS item, [(sense)-[tie]-() | keys(tie)] <> [[]] AS tied,
         ['KozimaSense', 'name', 'key', 'sense', 'headword', 'word_class', 'rank', 'unit', 'uses',
          'weight', 'significance', 'position', 'word_position'] AS ours
  UNION ALL
  MATCH (entry)-[has:HAS_UNIT]->(unit)
  RETURN unit AS item, keys(has) <> [] OR COUNT { (unit)-[:!HAS_UNIT&!HAS_LINK]-() } > 0 AS tied,
         ['Unit', 'rank', 'thickness', 'uses', 'title', 'definition', 'parts', 'origins', 'source',
          'sense', 'weight', 'labels', 'mention_ranks'] + mentions AS ours
  UNION ALL
  MATCH (entry)-[:HAS_UNIT]->()-[:HAS_LINK]->(link)
  RETURN link AS item, [(link)-[tie]-() | keys(tie)] <> [[], []] AS tied,
         ['Link', 'thickness', 'refere_thickness', 'part', 'rank', 'origin', 'phrase'] AS ours
}
WITH item WHERE $all OR tied OR any(name IN labels(item) + keys(item) WHERE NOT name IN ours)
RETURN labels(item) AS labels, item {.*, network: null} AS properties, COLLECT {
  MATCH (item)-[tie:!ACTIVATES]-()
  WHERE CASE type(tie)
    WHEN 'DEFINED_BY' THEN any(name IN keys(tie) WHERE NOT name IN ['thickness', 'title'])
    WHEN 'REFERS_TO' THEN item:Link ELSE true END
  RETURN [elementId(tie), properties(tie)] ORDER BY elementId(tie)
} AS ties;

// references: How many links refer to the nodes of $network, from it or from outside?
MATCH (word:KozimaWord {network: $network})
WHERE word.name IS NOT NULL
RETURN sum(COUNT { (word)<-[:REFERS_TO]-() }) AS count;

// keep: Gives $network, as it stands, the name $kept. Its saved patterns do not go with it.
CALL () {
  MATCH (word:KozimaWord {network: $network})
  SET word.network = $kept
}
MATCH (network:KozimaNetwork {name: $network})
SET network.name = $kept, network.kept = $fingerprint;

// has_remains: Is there anything that belongs to no revision in use?
WITH COLLECT { MATCH (network:KozimaNetwork) RETURN network.revision } AS used
RETURN EXISTS { (word:KozimaWord WHERE word.network STARTS WITH '\t') }
    OR EXISTS { (item:KozimaExtraWord|KozimaForm WHERE NOT item.revision IN used) } AS found;

// hidden: What belongs to no revision in use? An id can pass to another node, so each deletion
// checks again whose a node is.
CALL () {
  MATCH (word:KozimaWord)
  WHERE word.network STARTS WITH '\t'
  WITH word ORDER BY word.position
  RETURN collect(elementId(word)) AS words, collect(DISTINCT word.network) AS stages,
         collect([(word)-[:HAS_UNIT]->(unit:Unit) | elementId(unit)]) AS of_each
}
CALL (of_each) {
  UNWIND of_each AS own
  UNWIND own AS unit
  RETURN collect(unit) AS units
}
CALL () {
  WITH COLLECT { MATCH (network:KozimaNetwork) RETURN network.revision } AS used
  MATCH (item:KozimaExtraWord|KozimaForm)
  WHERE NOT item.revision IN used
  RETURN collect(elementId(item)) AS lexicon, collect(DISTINCT item.revision) AS revisions
}
RETURN units, words, lexicon, {stages: stages, revisions: revisions} AS whose;

// delete_units: Deletes the units $ids of $stages, with their links.
UNWIND $ids AS id
MATCH (unit) WHERE elementId(unit) = id
WITH unit, [(word:KozimaWord)-[:HAS_UNIT]->(unit) | word.network] AS owners
WHERE any(owner IN owners WHERE owner IN $stages)
FOREACH (link IN [(unit)-[:HAS_LINK]->(link:Link) | link] | DETACH DELETE link)
DETACH DELETE unit;

// delete_words: Deletes the nodes $ids of $stages, with their senses.
UNWIND $ids AS id
MATCH (word) WHERE elementId(word) = id
WITH word WHERE word:KozimaWord AND word.network IN $stages
FOREACH (sense IN [(one:KozimaSense)-[:MEANS]->(word) | one] | DETACH DELETE sense)
DETACH DELETE word;

// delete_lexicon: Deletes the extra words and forms $ids of $revisions, with their senses.
UNWIND $ids AS id
MATCH (item) WHERE elementId(item) = id
WITH item WHERE item:KozimaExtraWord|KozimaForm AND item.revision IN $revisions
FOREACH (sense IN [(one:KozimaSense)-[:MEANS]->(item) | one] | DETACH DELETE sense)
DETACH DELETE item;
