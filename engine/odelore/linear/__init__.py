"""Linear differential operators: their arithmetic, their singular points, and their solutions."""
