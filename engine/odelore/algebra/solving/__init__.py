"""Algebraic equations: one in one unknown, linear and polynomial systems, and characteristic roots."""
