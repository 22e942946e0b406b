"""Text, in and out."""
