"""Java code as tree-sitter parses it, converted into the tree and printed from it."""
