"""What all else runs on: kernels and their machine code, array types, errors and randomness."""
