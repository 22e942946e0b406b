"""Algebra that knows nothing of differential equations: zero tests, rational forms, quadrature, systems."""
