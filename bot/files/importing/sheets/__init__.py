"""From a file's bytes to sheets of cells. It runs in a sandbox, and knows nothing of contracts."""
