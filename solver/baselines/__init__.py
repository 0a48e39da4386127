"""The usual rules for choosing nodes. Each yields every free node, the most wanted first."""
