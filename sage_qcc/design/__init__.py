"""The design of codes: searches for the greatest distance, and a table of the best codes found."""
