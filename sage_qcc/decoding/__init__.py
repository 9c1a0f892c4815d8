"""Syndrome decoding and simulation of qubit streams."""
