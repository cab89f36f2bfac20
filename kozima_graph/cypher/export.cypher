// A network comes out as columns, a page at a time. A missing value stays in its place, as null or
// as false, so that the client can say whose it is.

// network: Which revision is $network, and in which format?
MATCH (network:KozimaNetwork {name: $network})
RETURN properties(network) AS record;

// names: Which networks are there?
MATCH (network:KozimaNetwork)
RETURN network.name AS name ORDER BY name;

// sizes: How many nodes and links has each network?
MATCH (network:KozimaNetwork)
CALL (network) {
  MATCH (word:KozimaWord {network: network.name})
  WHERE word.name IS NOT NULL
  OPTIONAL MATCH (word)-[:HAS_UNIT]->(unit)
  RETURN count(DISTINCT word) AS entries, sum(COUNT { (unit)-[:HAS_LINK]->() }) AS links
}
RETURN network.name AS name, entries, links, network.edition AS edition ORDER BY name;

// words: What are the nodes of $network?
MATCH (word:KozimaWord {network: $network})
WITH toIntegerOrNull(word.position) / 5000 AS page, collect(word) AS words
RETURN [word IN words | elementId(word)] AS id,
       [word IN words | word.name] AS name,
       [word IN words | word.position] AS position,
       [word IN words | word.key] AS key,
       [word IN words | word.headword] AS headword,
       [word IN words | word.word_class] AS word_class,
       [word IN words | word.significance] AS significance;

// units: What are the units of the nodes $ids? `word` counts along $ids.
UNWIND range(0, size($ids) - 1) AS i
MATCH (word) WHERE elementId(word) = $ids[i]
MATCH (word)-[:HAS_UNIT]->(unit)
WITH collect(i) AS word, collect(unit) AS units
CALL (units) {
  UNWIND range(0, size(units) - 1) AS j
  WITH j, units[j] AS unit
  MATCH (unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target)
  RETURN collect(j) AS link_unit,
         collect(elementId(target)) AS link_target,
         collect(coalesce(link.thickness, false)) AS link_thickness,
         collect(coalesce(link.refere_thickness, false)) AS link_refere_thickness,
         collect(coalesce(link.part, 'det')) AS link_part,
         collect(coalesce(link.rank, false)) AS link_rank,
         collect(coalesce(link.origin, '')) AS link_origin,
         collect(coalesce(link.phrase, '')) AS link_phrase,
         count(DISTINCT link) AS links_with_target
}
RETURN word,
       [unit IN units | unit.rank] AS rank,
       [unit IN units | unit.thickness] AS thickness,
       [unit IN units | unit.definition] AS definition,
       [unit IN units | unit.parts] AS parts,
       [unit IN units | unit.uses] AS uses,
       [unit IN units | unit.source] AS source,
       [unit IN units | unit.sense] AS sense,
       [unit IN units | unit.labels] AS labels,
       [unit IN units | unit.origins] AS origins,
       [unit IN units | unit.weight] AS weight,
       [unit IN units | [unit.mentions, unit.mention_phrases, unit.mention_origins,
                         unit.mention_heads, unit.mention_ranks, null]] AS mentions,
       [unit IN units | COUNT { (unit)-[:HAS_LINK]->() }] AS links,
       link_unit, link_target, link_thickness, link_refere_thickness, link_part, link_rank,
       link_origin, link_phrase, links_with_target;

// stray_links: Which of the nodes $ids has a link that refers to no node, or to several?
UNWIND $ids AS id
MATCH (word) WHERE elementId(word) = id
MATCH (word)-[:HAS_UNIT]->()-[:HAS_LINK]->(link)
WITH word, COUNT { (link)-[:REFERS_TO]->() } AS targets
WHERE targets <> 1
RETURN word.name AS name, targets ORDER BY name, targets LIMIT 1;

// extra_words: What are the extra words of $revision?
MATCH (extra:KozimaExtraWord {revision: $revision})
WITH toIntegerOrNull(extra.position) / 5000 AS page, collect(extra) AS extras
RETURN [extra IN extras | elementId(extra)] AS id,
       [extra IN extras | extra.name] AS name,
       [extra IN extras | extra.position] AS position,
       [extra IN extras | extra.key] AS key,
       [extra IN extras | extra.headword] AS headword,
       [extra IN extras | extra.word_class] AS word_class,
       [extra IN extras | extra.significance] AS significance,
       [extra IN extras | extra.definitions] AS definition,
       [extra IN extras | extra.parts] AS parts,
       [extra IN extras | extra.uses] AS uses,
       [extra IN extras | extra.sources] AS source,
       [extra IN extras | extra.senses] AS sense,
       [extra IN extras | extra.labels] AS labels,
       [extra IN extras | extra.origins] AS origins,
       [extra IN extras | extra.weights] AS weight,
       [extra IN extras | [extra.mentions, extra.mention_phrases, extra.mention_origins,
                           extra.mention_heads, null, extra.mention_units]] AS mentions;

// senses: Which senses lead to the nodes or extra words $ids? `entry` counts along $ids.
UNWIND range(0, size($ids) - 1) AS i
MATCH (meaning) WHERE elementId(meaning) = $ids[i]
MATCH (meaning)<-[:MEANS]-(sense:KozimaSense)
WITH collect(i) AS entry, collect(sense) AS senses
RETURN entry,
       [sense IN senses | sense.headword] AS headword,
       [sense IN senses | sense.key] AS key,
       [sense IN senses | sense.word_class] AS word_class,
       [sense IN senses | sense.significance] AS significance,
       [sense IN senses | sense.word_position] AS word_position,
       [sense IN senses | sense.position] AS position,
       [sense IN senses | sense.rank] AS rank,
       [sense IN senses | sense.sense] AS sense,
       [sense IN senses | sense.uses] AS uses,
       [sense IN senses | sense.weight] AS weight,
       [sense IN senses | sense.unit] AS unit;

// forms: Which forms does $revision list?
MATCH (form:KozimaForm {revision: $revision})
WITH left(toStringOrNull(form.form), 1) AS page, collect(form) AS forms
RETURN [form IN forms | [form.form, form.root, form.word_class]] AS forms;
