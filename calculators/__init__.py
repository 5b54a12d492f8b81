"""Facts in, an explained answer or a list of deadlines out. No Slack, no database, no clock."""
