"""Snapshots: networks as memory-mapped files under the home folder."""
