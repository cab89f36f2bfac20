// A network goes in as columns: one list for each property, which costs less than a map a row.
// A batch is written whole or not at all. So one whose first row is there already does nothing.
// A column that is not given sets no property.

// words: Makes nodes under the name $stage, with their senses and their units.
// Node i has the units from $units.starts[i] up to $units.starts[i + 1], and its senses likewise.
WITH 1 AS batch WHERE NOT EXISTS { (:KozimaWord {network: $stage, name: $words.name[0]}) }
UNWIND range(0, size($words.name) - 1) AS i
CREATE (word:KozimaWord {
  network: $stage, name: $words.name[i], key: $words.key[i], position: $words.position[i],
  headword: $words.headword[i], word_class: $words.word_class[i],
  significance: $words.significance[i], gloss: $words.gloss[i], words: $words.words[i]
})
FOREACH (k IN range($senses.starts[i], $senses.starts[i + 1] - 1) |
  CREATE (word)<-[:MEANS]-(:KozimaSense {
    name: $senses.name[k], key: $senses.key[k], sense: $senses.sense[k],
    headword: $senses.headword[k], word_class: $senses.word_class[k], rank: $senses.rank[k],
    unit: $senses.unit[k], uses: $senses.uses[k], weight: $senses.weight[k],
    significance: $senses.significance[k], position: $senses.position[k],
    word_position: $senses.word_position[k]
  })
)
WITH word, i
UNWIND range($units.starts[i], $units.starts[i + 1] - 1) AS j
CREATE (word)-[:HAS_UNIT]->(:Unit {
  rank: $units.rank[j], thickness: $units.thickness[j], uses: $units.uses[j],
  title: $units.title[j], definition: $units.definition[j], parts: $units.parts[j],
  origins: $units.origins[j], source: $units.source[j], sense: $units.sense[j],
  weight: $units.weight[j], labels: $units.labels[j], mentions: $units.mentions[j],
  mention_phrases: $units.mention_phrases[j], mention_origins: $units.mention_origins[j],
  mention_heads: $units.mention_heads[j], mention_ranks: $units.mention_ranks[j]
});

// ids: Which element ids have the nodes $name of $stage, and their units?
UNWIND range(0, size($name) - 1) AS i
MATCH (word:KozimaWord {network: $stage, name: $name[i]})
USING INDEX word:KozimaWord(network, name)
WITH word, i ORDER BY i
RETURN collect(elementId(word)) AS words,
       collect(COLLECT {
         MATCH (word)-[:HAS_UNIT]->(unit) RETURN elementId(unit) ORDER BY unit.rank
       }) AS units;

// links: Makes links. Link i goes from $units[$unit[i]] to $words[$word[i]], both element ids.
CALL () {
  UNWIND $units AS id
  MATCH (unit) WHERE elementId(unit) = id
  RETURN collect(unit) AS units
}
CALL () {
  UNWIND $words AS id
  MATCH (word) WHERE elementId(word) = id AND word.network = $stage
  RETURN collect(word) AS words
}
WITH units, words, units[$unit[0]] AS first
// An id may have passed to another node, if the stage was cleared while we had lost the lock.
WHERE size(units) = size($units) AND size(words) = size($words)
  AND NOT EXISTS { (first)-[:HAS_LINK]->({rank: $rank[0]}) }
UNWIND range(0, size($unit) - 1) AS i
WITH i, units[$unit[i]] AS unit, words[$word[i]] AS word
CREATE (unit)-[:HAS_LINK]->(:Link {
  thickness: $thickness[i], refere_thickness: $refere_thickness[i],
  part: $parts[$part[i]], rank: $rank[i], origin: $origins[$origin[i]], phrase: $phrase[i]
})-[:REFERS_TO]->(word);

// ties: Makes DEFINED_BY from each $words[$source[i]] to $words[$target[i]], both element ids.
CALL () {
  UNWIND $words AS id
  MATCH (word) WHERE elementId(word) = id AND word.network = $stage
  RETURN collect(word) AS words
}
WITH words, words[$source[0]] AS first, words[$target[0]] AS second
WHERE size(words) = size($words) AND NOT EXISTS { (first)-[:DEFINED_BY]->(second) }
UNWIND range(0, size($source) - 1) AS i
WITH i, words[$source[i]] AS source, words[$target[i]] AS target
CREATE (source)-[:DEFINED_BY {thickness: $thickness[i], title: $title[i]}]->(target);

// extra_words: Makes extra words with their senses, each with its units as lists.
WITH 1 AS batch WHERE NOT EXISTS {
  (:KozimaExtraWord {revision: $revision, key: $extras.key[0], position: $extras.position[0]})
}
UNWIND range(0, size($extras.key) - 1) AS i
CREATE (extra:KozimaExtraWord {
  revision: $revision, name: $extras.name[i], key: $extras.key[i], position: $extras.position[i],
  headword: $extras.headword[i], word_class: $extras.word_class[i],
  significance: $extras.significance[i], gloss: $extras.gloss[i], words: $extras.words[i],
  definitions: $extras.definitions[i], parts: $extras.parts[i], uses: $extras.uses[i],
  origins: $extras.origins[i], sources: $extras.sources[i], senses: $extras.senses[i],
  labels: $extras.labels[i], weights: $extras.weights[i], mentions: $extras.mentions[i],
  mention_phrases: $extras.mention_phrases[i], mention_origins: $extras.mention_origins[i],
  mention_heads: $extras.mention_heads[i], mention_units: $extras.mention_units[i]
})
FOREACH (k IN range($senses.starts[i], $senses.starts[i + 1] - 1) |
  CREATE (extra)<-[:MEANS]-(:KozimaSense {
    name: $senses.name[k], key: $senses.key[k], sense: $senses.sense[k],
    headword: $senses.headword[k], word_class: $senses.word_class[k], rank: $senses.rank[k],
    unit: $senses.unit[k], uses: $senses.uses[k], weight: $senses.weight[k],
    significance: $senses.significance[k], position: $senses.position[k],
    word_position: $senses.word_position[k]
  })
);

// forms: Makes the listed forms.
WITH 1 AS batch
WHERE NOT EXISTS {
  (:KozimaForm {revision: $revision, form: $form[0], root: $root[0], word_class: $word_class[0]})
}
UNWIND range(0, size($form) - 1) AS i
CREATE (:KozimaForm {
  revision: $revision, form: $form[i], root: $root[i], word_class: $word_class[i]
});

// census: How much of $revision is there, under the name $stage?
CALL () {
  MATCH (word:KozimaWord {network: $stage})
  WHERE word.name IS NOT NULL
  OPTIONAL MATCH (word)-[:HAS_UNIT]->(unit)
  RETURN count(DISTINCT word) AS words, count(unit) AS units,
         sum(COUNT { (unit)-[:HAS_LINK]->() }) AS links
}
RETURN words, units, links,
       COUNT { (:KozimaExtraWord {revision: $revision}) } AS extra_words,
       COUNT { (:KozimaForm {revision: $revision}) } AS forms;
