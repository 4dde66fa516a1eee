"""The declared keys of every job, and a reader for each kind of job."""
