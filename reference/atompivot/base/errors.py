"""The error raised for input that cannot be used."""


class InputError(ValueError):
    """Bad input. The message reads ``file:line: cause``, leaving out what does not apply."""

    def __init__(self, cause: str, *, source: str | None = None, line: int | None = None) -> None:
        place = ":".join(str(part) for part in (source, line) if part is not None)
        super().__init__(f"{place}: {cause}" if place else cause)
        self.source = source
