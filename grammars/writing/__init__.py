"""From the tree to Java text. Scenarios, equivalents and tests are all printed here."""
