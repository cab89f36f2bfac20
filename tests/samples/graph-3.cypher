// A network of meanings in graph format 3, under the name $network: that of snapshot-3.glosseme.
// Every later release must open it as it is.
CREATE (:KozimaNetwork {
  name: $network, revision: '0123456789abcdef0123456789abcdef', format: 3, language: 'en',
  loaded: datetime('2026-01-02T03:04:05Z'), rules: 3, by_meaning: true, function_words: [],
  source_names: ['farm'], source_shares: [1.0], source_licences: [''], source_credits: [''],
  source_joins: ['']
})
CREATE (bird:Word:KozimaWord {
  network: $network, name: 'bird_1', key: 'bird', position: 0, headword: 'bird', word_class: 'n',
  significance: 0.25, gloss: 'an animal like a goose', words: ['bird', 'fowl']
})
CREATE (goose:Word:KozimaWord {
  network: $network, name: 'goose_1', key: 'goose', position: 1, headword: 'goose',
  word_class: 'n', significance: 0.75, gloss: 'a bird with wings', words: ['goose']
})
CREATE (wing:Word:KozimaWord {
  network: $network, name: 'wing_1', key: 'wing', position: 2, headword: 'wing', word_class: 'n',
  significance: 0.5, gloss: 'part of a bird', words: ['wing']
})
CREATE (bird)-[:HAS_UNIT]->(of_bird:Unit {
  rank: 1, thickness: 1.0, uses: 9, title: '1. an animal like a goose',
  definition: 'an animal like a goose', parts: 'an animal like a goose', origins: 'definition',
  source: 'farm', sense: 'F:1', labels: [], weight: 1.0
})
CREATE (goose)-[:HAS_UNIT]->(of_goose:Unit {
  rank: 1, thickness: 1.0, uses: 2, title: '1. a bird with wings', definition: 'a bird with wings',
  parts: 'a bird | with wings | no silly goose', origins: 'definition definition example',
  source: 'farm', sense: 'F:3', labels: ['zoology'], weight: 1.0, mentions: ['goose_2'],
  mention_phrases: ['silly goose'], mention_origins: ['example'], mention_heads: [false],
  mention_ranks: [2]
})
CREATE (wing)-[:HAS_UNIT]->(of_wing:Unit {
  rank: 1, thickness: 1.0, uses: 0, title: '1. part of a bird', definition: 'part of a bird',
  parts: 'part of a bird', origins: 'definition', source: 'farm', sense: 'F:5', labels: [],
  weight: 1.0
})
CREATE (of_bird)-[:HAS_LINK]->(:Link {
  rank: 1, part: 'head', origin: 'definition', phrase: 'goose', thickness: 1.0,
  refere_thickness: 1.0
})-[:REFERS_TO]->(goose)
CREATE (of_goose)-[:HAS_LINK]->(:Link {
  rank: 1, part: 'head', origin: 'definition', phrase: 'bird', thickness: 0.5,
  refere_thickness: 0.3333333333333333
})-[:REFERS_TO]->(bird)
CREATE (of_goose)-[:HAS_LINK]->(:Link {
  rank: 2, part: 'det', origin: 'definition', phrase: 'wings', thickness: 0.5, refere_thickness: 1.0
})-[:REFERS_TO]->(wing)
CREATE (of_wing)-[:HAS_LINK]->(:Link {
  rank: 1, part: 'head', origin: 'definition', phrase: 'bird', thickness: 1.0,
  refere_thickness: 0.6666666666666666
})-[:REFERS_TO]->(bird)
CREATE (fool:KozimaExtraWord {
  revision: '0123456789abcdef0123456789abcdef', name: 'goose_2', key: 'goose', position: 3,
  headword: 'goose', word_class: 'n', significance: 0.75, gloss: 'a fool, like the fowl',
  words: ['goose'], definitions: ['a fool, like the fowl'], parts: ['a fool | like the fowl'],
  uses: [0], origins: ['definition definition'], sources: ['farm'], senses: ['F:4'], labels: [''],
  weights: [1.0], mentions: ['bird_1'], mention_phrases: ['fowl'], mention_origins: ['definition'],
  mention_heads: [false]
})
CREATE (:KozimaSense {
  name: 'bird.n.01', sense: 'F:1', key: 'bird', headword: 'bird', word_class: 'n', rank: 1, uses: 9,
  position: 0, word_position: 0
})-[:MEANS]->(bird)
CREATE (:KozimaSense {
  name: 'fowl.n.01', sense: 'F:2', key: 'fowl', headword: 'fowl', word_class: 'n', rank: 1,
  significance: 1.0, position: 1, word_position: 1
})-[:MEANS]->(bird)
CREATE (:KozimaSense {
  name: 'goose.n.01', sense: 'F:3', key: 'goose', headword: 'goose', word_class: 'n', rank: 1,
  uses: 2, position: 2, word_position: 2
})-[:MEANS]->(goose)
CREATE (:KozimaSense {
  name: 'goose.n.02', sense: 'F:4', key: 'goose', headword: 'goose', word_class: 'n', rank: 2,
  weight: 0.5, position: 3, word_position: 2
})-[:MEANS]->(fool)
CREATE (:KozimaSense {
  name: 'wing.n.01', sense: 'F:5', key: 'wing', headword: 'wing', word_class: 'n', rank: 1,
  position: 4, word_position: 3
})-[:MEANS]->(wing)
CREATE (:KozimaForm {
  revision: '0123456789abcdef0123456789abcdef', form: 'geese', root: 'goose', word_class: 'n'
});
