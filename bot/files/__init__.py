"""Read and write the files that a team imports and exports."""
