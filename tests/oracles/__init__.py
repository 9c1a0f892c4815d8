"""Checks that share no code with the package, and seeded inputs to try them on."""
