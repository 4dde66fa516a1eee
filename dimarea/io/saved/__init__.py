"""The saved format: its writer, reader, schema and migrations."""
