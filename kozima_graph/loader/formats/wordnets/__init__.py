"""Wordnets: Princeton's database files, WN-LMF and the Open Multilingual Wordnet's tables."""
