"""Equations, what can be concluded about them, and how each conclusion is verified."""
