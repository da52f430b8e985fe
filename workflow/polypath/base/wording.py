"""Numbers as people read them."""

import math


def shown(value: object) -> str:
    """Four significant digits, yes or no, and a dash for what is missing."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        if math.isnan(value):
            return "-"
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e15 else f"{value:.4g}"
    if isinstance(value, list):
        return " ".join(map(shown, value))
    return "-" if value is None else str(value)


def with_error(value: float, error: float) -> str:
    """A value and its standard error, the error to two digits."""
    if not (math.isfinite(value) and error > 0):
        return shown(float(value))
    places = min(6, max(0, 1 - math.floor(math.log10(error))))
    return f"{value:.{places}f} ± {error:.{places}f}"


def counted(number: int, noun: str) -> str:
    """A count and its noun: 1 chain, 2,000 chains."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
