"""Data structures for kernels, each held in flat arrays."""
