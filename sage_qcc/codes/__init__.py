"""Quantum convolutional codes and their distances."""
