"""Tables as rows, from delimited text, workbooks, JSON and data frames; and rows as output."""
