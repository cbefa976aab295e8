"""Text, YAML, tables, numbers and units as people write them. It knows nothing of columns."""
