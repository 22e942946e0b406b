"""Linear problems: a fundamental system, the conditions as a matrix, and eigenvalues."""
