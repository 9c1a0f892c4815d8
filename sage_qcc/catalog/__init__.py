"""Codes from the literature, and random ones."""
