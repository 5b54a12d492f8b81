"""Reading what people type, and what their spreadsheets hold."""
