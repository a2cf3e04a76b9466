"""Write JUnit tests for a class. The inner loops are in `java/esg/testing`."""
