"""Candidates for the solution of a nonlinear problem."""
