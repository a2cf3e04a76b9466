"""All that starts a JVM: probing, generating, verifying, and the search for equivalents.

The JVM lives in a child process. `parent` runs in ESG's own process, `child` next to the JVM, and
`protocol` in both.
"""
