"""How many faults the suites of `esg tests` catch, beside those of Randoop."""
