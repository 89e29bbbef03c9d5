"""The paper's statements, in its order. Each module ends with its ``CLAIMS``."""
