"""Ontologies and thesauri: OBO and SKOS."""
