"""Hold ESG's reading of tests against the real frameworks, on generated test classes."""
