"""The only door into a result. It shares neither its sample points nor its zero test with the search."""
