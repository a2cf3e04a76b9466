"""The Java packages under `java/esg` as the jobs see them. All else reaches a class through it."""
