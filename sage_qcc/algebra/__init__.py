"""Finite fields and Laurent polynomial matrices."""
