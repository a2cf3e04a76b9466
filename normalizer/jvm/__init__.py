"""Step 4, verify: hold scenarios against a JVM. Also the rounds of generation that end there."""
