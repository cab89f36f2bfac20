// Constraints and indexes. Each is on a label of our own, so other people's nodes are free of them,
// and each has the name of its query.

// kozima_lock: There is one lock node.
CREATE CONSTRAINT kozima_lock IF NOT EXISTS
FOR (lock:KozimaLock) REQUIRE lock.name IS UNIQUE;

// kozima_network: No two networks have one name.
CREATE CONSTRAINT kozima_network IF NOT EXISTS
FOR (network:KozimaNetwork) REQUIRE network.name IS UNIQUE;

// kozima_word: No two nodes of a network have one name.
CREATE CONSTRAINT kozima_word IF NOT EXISTS
FOR (word:KozimaWord) REQUIRE (word.network, word.name) IS UNIQUE;

// kozima_pattern: No two saved patterns of a network have one name.
CREATE CONSTRAINT kozima_pattern IF NOT EXISTS
FOR (pattern:KozimaPattern) REQUIRE (pattern.network, pattern.name) IS UNIQUE;

// kozima_word_key: Finds the nodes of a headword.
CREATE INDEX kozima_word_key IF NOT EXISTS
FOR (word:KozimaWord) ON (word.network, word.key);

// kozima_extra_word_key: Finds the extra words of a headword.
CREATE INDEX kozima_extra_word_key IF NOT EXISTS
FOR (extra:KozimaExtraWord) ON (extra.revision, extra.key);

// kozima_extra_word_name: Finds an extra word by its name.
CREATE INDEX kozima_extra_word_name IF NOT EXISTS
FOR (extra:KozimaExtraWord) ON (extra.revision, extra.name);

// kozima_sense_key: Finds the senses of a word.
CREATE INDEX kozima_sense_key IF NOT EXISTS
FOR (sense:KozimaSense) ON (sense.key);

// kozima_sense_name: Finds a sense by a name such as saw.n.02.
CREATE INDEX kozima_sense_name IF NOT EXISTS
FOR (sense:KozimaSense) ON (sense.name);

// kozima_sense_id: Finds a sense by the id that its dictionary gives it.
CREATE INDEX kozima_sense_id IF NOT EXISTS
FOR (sense:KozimaSense) ON (sense.sense);

// kozima_form: Finds the roots of a listed form.
CREATE INDEX kozima_form IF NOT EXISTS
FOR (form:KozimaForm) ON (form.revision, form.form);
