"""From the bytes of a Java file to the tree, and back. No tree-sitter node leaves here."""
