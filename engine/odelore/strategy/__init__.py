"""The order in which rules and searches are tried, and what is done with their findings."""
