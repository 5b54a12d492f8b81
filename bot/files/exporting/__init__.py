"""Write exports, calendars, letters, the import template and other spreadsheets."""
