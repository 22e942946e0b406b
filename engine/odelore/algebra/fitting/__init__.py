"""Finding the unknown constants and functions of a template."""
