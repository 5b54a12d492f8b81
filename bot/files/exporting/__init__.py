"""Writing exports, calendars, the template and the spreadsheet of a long post."""
