"""The files that a team brings and takes away."""
