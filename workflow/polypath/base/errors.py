"""The one exception that stands for a user's mistake rather than ours."""

MAX_THREADS = 1024


class PolypathError(ValueError):
    """Bad input or an impossible request. The message names the cause and stands alone."""


def require(condition: object, message: str) -> None:
    """Raise `PolypathError(message)` unless the condition holds."""
    if not condition:
        raise PolypathError(message)


def check_threads(threads: int) -> None:
    """Refuse a number of threads that no machine would start."""
    allowed = f"threads must be at least 1 and at most {MAX_THREADS}, not {threads}"
    require(1 <= threads <= MAX_THREADS, allowed)


def printable(text: object) -> str:
    """Text with control characters spelt out, so that a terminal shows rather than obeys it."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))
