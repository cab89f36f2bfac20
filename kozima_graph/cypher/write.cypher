// A network goes in as columns: one list for each property, which costs less than a map a row.
// A batch is written whole or not at all. So one whose first row is there already does nothing.

// words: Makes nodes under the name $stage, with their units.
// Node i has the units from $starts[i] up to $starts[i + 1].
WITH 1 AS batch WHERE NOT EXISTS { (:KozimaWord {network: $stage, name: $name[0]}) }
UNWIND range(0, size($name) - 1) AS i
CREATE (word:KozimaWord {
  network: $stage, name: $name[i], key: $key[i], position: $position[i],
  headword: $headword[i], word_class: $word_class[i], significance: $significance[i]
})
WITH word, i
UNWIND range($starts[i], $starts[i + 1] - 1) AS j
CREATE (word)-[:HAS_UNIT]->(:Unit {
  rank: $rank[j], thickness: $thickness[j], uses: $uses[j],
  title: $title[j], definition: $definition[j], parts: $parts[j], origins: $origins[j],
  source: $source[j], sense: $sense[j], weight: $weight[j], labels: $labels[j]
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
  part: $parts[$part[i]], rank: $rank[i], origin: $origins[$origin[i]]
})-[:REFERS_TO]->(word);

// extra_words: Makes extra words, each with its units as lists.
WITH 1 AS batch
WHERE NOT EXISTS { (:KozimaExtraWord {revision: $revision, key: $key[0], position: $position[0]}) }
UNWIND range(0, size($key) - 1) AS i
CREATE (:KozimaExtraWord {
  revision: $revision, key: $key[i], position: $position[i],
  headword: $headword[i], word_class: $word_class[i], significance: $significance[i],
  definitions: $definitions[i], parts: $parts[i], uses: $uses[i], origins: $origins[i],
  sources: $sources[i], senses: $senses[i], labels: $labels[i], weights: $weights[i]
});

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
