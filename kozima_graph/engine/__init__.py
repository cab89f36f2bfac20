"""Spreading activation on a network's arrays, and the measures built on it."""
