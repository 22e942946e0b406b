"""From text in any of the dialects to expressions. Nothing here is ever run as Python."""
