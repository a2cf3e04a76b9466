"""What ESG knows of Java: its syntax, container models, and what calls do to a container."""
