"""Keeping a graph in Neo4j and its copy on this machine in step, without losing an edit.

Scores come from the copy. Each load gives the graph a new revision, which ends in a digest of what
was loaded, and a copy records the revision that it came from (`revisions.py`).

A graph is in one of three states:

- *as loaded*: its content has the digest in its revision, or is that of the user's own network of
  its name. `load` and `unload` may delete it, since nothing is lost.
- *edited*: it has other content, or things that no load wrote. To tell, `load` and `unload` first
  read it whole. They then keep it under another name (`kept_edits.py`). An `unload` of that name
  does delete it, unless it has been edited again.
- *hidden*: a load is still writing it, or has replaced it. The next one clears it (`staging.py`).

A copy is in one of four (`copies.py`):

- *missing*, or of an earlier revision: the next score pulls. If the earlier one has edits, it first
  becomes one of the user's own networks.
- *foreseen*: `load` left it, to spare the first pull. At its first use it becomes current if
  nothing has been written to the database since. Otherwise the graph is pulled.
- *current*: it has the graph's revision, and is used as it is.
- *behind*: the graph was edited later. An edit leaves the revision alone, so this looks current
  until the user runs `pull`.

`graphs.py` has the operations. Only `load` and `unload` need the right to write. A `pull` also
renews the DEFINED_BY summary if it may, and succeeds if it may not.
"""
