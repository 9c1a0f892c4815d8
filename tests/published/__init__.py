"""Codes and figures from the literature, which tests and benchmarks compare with."""
