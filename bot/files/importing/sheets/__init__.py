"""Turn a file's bytes into sheets of cells, in a sandbox and knowing nothing of contracts."""
