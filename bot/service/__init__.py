"""The running process: its routes, metrics and log, its periodic chores, and the doctor."""
