"""Pauli operators, shift-invariant Clifford gates, circuits and their group."""
