"""Every job key, declared once. Reading, messages, schemas, the starter job and the manual come from here."""
