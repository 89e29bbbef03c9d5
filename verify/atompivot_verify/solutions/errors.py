"""The two ways in which a solution goes wrong."""


class UnreadableLineError(Exception):
    """A line that is not in the stated form. ``expected`` says what should stand there."""

    def __init__(self, expected: str, line: int, text: str) -> None:
        super().__init__(f"line {line}: expected {expected}")
        self.expected, self.line, self.text = expected, line, text


class InvalidSolutionError(Exception):
    """A readable solution that is no clustering of the graph.

    Its message is for someone who edits the file. ``expected`` and ``actual`` are for someone who
    debugs the program, and ``vertex`` lies in the component at fault, if that is known.
    """

    def __init__(
        self,
        cause: str,
        *,
        expected: str,
        actual: str,
        line: int | None = None,
        vertex: int | None = None,
    ) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.expected, self.actual, self.vertex = expected, actual, vertex
