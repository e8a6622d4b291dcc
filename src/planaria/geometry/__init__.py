"""Exact geometry on drawings: where segments meet, and what embedding they show."""
