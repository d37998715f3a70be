"""Whole-process benchmarks on a real mount."""
