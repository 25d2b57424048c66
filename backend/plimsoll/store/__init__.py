"""What users keep, in SQLite or PostgreSQL: the tables and the queries on them."""
