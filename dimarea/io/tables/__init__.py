"""A grid becomes typed columns. Each kind of table has a module with its vocabulary."""
