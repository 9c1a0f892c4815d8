"""Encoder synthesis and verification."""
