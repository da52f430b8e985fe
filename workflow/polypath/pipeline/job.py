"""What every job's script does around its work."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout

from polypath.errors import PolypathError, printable


@contextmanager
def logged(path: str) -> Iterator[None]:
    """Send output to the log. A user's mistake also reaches the terminal, as one message."""
    with open(path, "w", buffering=1, errors="backslashreplace") as log:
        try:
            with redirect_stdout(log), redirect_stderr(log):
                yield
        except PolypathError as error:
            message = f"polypath: {printable(error)}"
            print(message, file=log)
            sys.exit(message)
        except Exception:
            traceback.print_exc(file=log)
            raise
