// A saved pattern in format 2, on the network of graph-3.cypher. Its activities are round numbers.
// The node of its second row was in an earlier edition of that network.
MATCH (goose:KozimaWord {network: $network, name: 'goose_1'})
CREATE (pattern:Pattern:KozimaPattern {
  network: $network, name: 'sample', format: 2, text: 'gooselike xyzzy', context: 'wings',
  words: ['goose'], skipped: ['xyzzy'], guessed: ['gooselike as goose'], steps: 2,
  total_activity: 1.0, word_classes: ['n'], class_activity: [1.0],
  saved: datetime('2026-01-02T03:04:05Z')
})
CREATE (pattern)-[:ACTIVATES {
  activity: 0.75, rank: 1, relative: 1.25, relative_rank: 1, course: [0.0, 0.5, 0.75]
}]->(goose)
CREATE (pattern)-[:ACTIVATES {
  activity: 0.25, rank: 2, relative: 0.5, relative_rank: 2, course: [0.0, 0.0, 0.25]
}]->(:KozimaFormerWord {
  name: 'wing_1', headword: 'wing', word_class: 'n', by_meaning: true,
  definitions: ['one side of a stage'], senses: ['F:6']
});
