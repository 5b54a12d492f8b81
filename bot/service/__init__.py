"""This package holds the running process with its routes, metrics and jobs, and the doctor."""
