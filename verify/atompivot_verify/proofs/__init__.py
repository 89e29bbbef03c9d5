"""Three kinds of proof for all values: real algebra, types of triple, and exact arithmetic."""
