"""Splines, the model schema, measures, intervals and rounding. Pure: no input or output. Private."""
