"""`Graph` and `Embedding`, their data and limits, and the ways to make them from other things."""
