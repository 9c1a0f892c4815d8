"""Layers of gates as Stim, OpenQASM and Cirq circuits. This subpackage knows no code or encoder."""
