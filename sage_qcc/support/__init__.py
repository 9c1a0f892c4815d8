"""Sage's start, limits, arguments and progress: what every subpackage uses."""
