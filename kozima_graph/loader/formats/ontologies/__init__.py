"""Ontologies, thesauri and termbases: OBO, OWL, SKOS and TBX."""
