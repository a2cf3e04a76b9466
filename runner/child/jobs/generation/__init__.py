"""Draft scenarios: from nothing for `esg generate`, or from a suite's calls."""
