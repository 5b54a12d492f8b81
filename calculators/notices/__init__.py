"""Recording a notice, and the deadlines that come before a term ends."""
