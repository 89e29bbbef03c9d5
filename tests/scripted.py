"""Choosers whose answers a test dictates."""


class Scripted:
    """Answers picks from a script and coins with a fixed side, and records what it was asked."""

    def __init__(self, picks=(), *, heads=False):
        self._picks, self._heads = iter(picks), heads
        self.counts, self.biases = [], []

    def pick(self, count):
        self.counts.append(count)
        return next(self._picks)

    def coin(self, bias):
        self.biases.append(bias)
        return self._heads
