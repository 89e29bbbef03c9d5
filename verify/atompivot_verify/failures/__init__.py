"""What becomes of a failing graph: ``shrinking`` makes it small, and ``files`` saves it."""
