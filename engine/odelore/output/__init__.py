"""What a user sees of a result: reports, pictures and numbers."""
