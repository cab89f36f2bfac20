// A network in graph format 1, under the name $network. Every later release must open it as it is.
CREATE (:KozimaNetwork {
  name: $network, revision: '0123456789abcdef0123456789abcdef', format: 1, language: 'en',
  loaded: datetime('2026-01-02T03:04:05Z')
})
CREATE (bird:Word:KozimaWord {
  network: $network, name: 'bird_1', key: 'bird', position: 0, headword: 'bird', word_class: 'n',
  significance: 0.5
})
CREATE (goose:Word:KozimaWord {
  network: $network, name: 'goose_1', key: 'goose', position: 1, headword: 'goose',
  word_class: 'n', significance: 0.75
})
CREATE (bird)-[:HAS_UNIT]->(of_bird:Unit {
  rank: 1, thickness: 1.0, uses: 0, title: '1. a goose', definition: 'a goose', parts: 'a goose'
})
CREATE (goose)-[:HAS_UNIT]->(of_goose:Unit {
  rank: 1, thickness: 1.0, uses: 2, title: '1. a bird like a goose',
  definition: 'a bird like a goose', parts: 'a bird | like a goose'
})
CREATE (of_bird)-[:HAS_LINK]->(:Link {
  rank: 1, part: 'head', thickness: 1.0, refere_thickness: 0.8333333333333334
})-[:REFERS_TO]->(goose)
CREATE (of_goose)-[:HAS_LINK]->(:Link {
  rank: 1, part: 'head', thickness: 0.8, refere_thickness: 1.0
})-[:REFERS_TO]->(bird)
CREATE (of_goose)-[:HAS_LINK]->(:Link {
  rank: 2, part: 'det', thickness: 0.2, refere_thickness: 0.16666666666666666
})-[:REFERS_TO]->(goose)
CREATE (:KozimaExtraWord {
  revision: '0123456789abcdef0123456789abcdef', key: 'gander', position: 2, headword: 'gander',
  word_class: 'n', significance: 0.9, definitions: ['a male goose'], parts: ['a male goose'],
  uses: [0]
})
CREATE (:KozimaForm {
  revision: '0123456789abcdef0123456789abcdef', form: 'geese', root: 'goose', word_class: 'n'
});
