"""All that starts a JVM: probing, generating, verifying, and the search for equivalents.

The JVM lives in a child process (`jvm`, `child`). `inside` and `equivalents` run in that process;
`session` is how the rest of ESG asks for their work.
"""
