"""The metadata is in pyproject.toml. The build needs no Sage."""

from setuptools import setup

setup()
