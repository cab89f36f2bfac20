// Before and after Neo4j's offline importer, which takes the place of a whole database.

// other_transactions: Is anyone else at work in this database?
SHOW TRANSACTIONS YIELD database, currentQuery, transactionId
WHERE database = 'neo4j' AND NOT currentQuery STARTS WITH '// other_transactions:'
RETURN transactionId;

// other_programs: Is a program connected, other than $ours and Browser? It would lose its connection,
// and its bookmarks would name transactions that an imported database never has.
CALL dbms.listConnections() YIELD connector, userAgent
WHERE connector = 'bolt' AND userAgent <> $ours AND NOT userAgent STARTS WITH 'neo4j-browser'
RETURN userAgent;

// other_nodes: Is there a node, but for our lock as we made it?
MATCH (node)
WHERE NOT (labels(node) = ['KozimaLock'] AND properties(node) = {name: 'load'})
   OR EXISTS { (node)--() }
RETURN elementId(node) AS id LIMIT 1;

// other_indexes: Is there an index, or a constraint, that is neither among $ours nor built in?
// This edition has no constraint without an index.
SHOW INDEXES YIELD name, type
WHERE type <> 'LOOKUP' AND NOT name IN $ours
RETURN name;

// complete: Sets what the importer could not read. Each of $groups is a map of one property, and
// the ids of the nodes that lack it. Those ids hold only as long as $revision is there.
MATCH (:KozimaNetwork {revision: $revision})
UNWIND $groups AS group
WITH group[0] AS property, group[1] AS ids
UNWIND ids AS id
MATCH (node) WHERE id(node) = id AND node[keys(property)[0]] IS NULL
SET node += property;

// await_indexes: Waits until every index can be used.
CALL db.awaitIndexes(600);
