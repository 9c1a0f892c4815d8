"""Finite streams, online encoders, and their export."""
