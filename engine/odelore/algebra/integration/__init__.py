"""Antiderivatives in closed form."""
