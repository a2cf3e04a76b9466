"""What passes are made of: the contract, the candidate, and the edits that several share."""
