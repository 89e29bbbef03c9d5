"""Graphs to check things on."""
