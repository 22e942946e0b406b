"""Rule files: their schema, their formula language, and matching them against equations."""
