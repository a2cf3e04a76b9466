"""`esg tests` beside EvoSuite, Randoop and each project's own tests, with PIT as the judge."""
