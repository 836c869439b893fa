"""Likelihood, optimiser, model choice, non-parametric checks and reports. Private."""
