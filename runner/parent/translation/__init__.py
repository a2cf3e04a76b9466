"""From the child's sequences to the tree, which `grammars/writing` prints."""
