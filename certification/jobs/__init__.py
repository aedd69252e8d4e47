"""Background work. A job is a database row; a message only wakes a worker."""
