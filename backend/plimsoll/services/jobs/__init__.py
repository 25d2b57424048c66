"""Long work: what each kind does, where it runs, and the queue that stores it."""
