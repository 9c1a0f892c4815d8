"""Text, LaTeX and pictures."""
