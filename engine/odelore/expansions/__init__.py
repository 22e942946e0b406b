"""Series solutions at ordinary and singular points."""
