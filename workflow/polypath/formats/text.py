"""Turning a file into plain bytes, whatever its compression, encoding and line ends."""

import bz2
import codecs
import gzip
import lzma
import zlib
from collections.abc import Callable
from typing import Any

from polypath.base.atomic import PathLike
from polypath.base.errors import PolypathError, require

MAX_BYTES = 16 * 2**30
HEAD_BYTES = 2**20
OPENERS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
WIDE_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def plain(data: bytes) -> bytes:
    """ASCII-compatible bytes with Unix line ends and no byte-order mark."""
    wide = next((name for mark, name in WIDE_MARKS.items() if data.startswith(mark)), None)
    if wide:
        data = data.decode(wide, errors="replace").encode()
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")


def read_text(path: PathLike, check_head: Callable[[bytes], object]) -> bytes:
    """The whole text. `check_head` sees the first megabyte before any more is read."""
    try:
        with open(path, "rb") as raw:
            magic = raw.peek(8)
            opener = next((OPENERS[mark] for mark in OPENERS if magic.startswith(mark)), None)
            stream = opener(raw) if opener else raw
            blocks = [stream.read(HEAD_BYTES)]
            check_head(plain(blocks[0]))
            while block := stream.read(64 * HEAD_BYTES):
                blocks.append(block)
                fits = sum(map(len, blocks)) <= MAX_BYTES
                require(fits, f"{path}: over the limit of {MAX_BYTES >> 30} GiB of text")
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or f"damaged or truncated archive ({error})"
        raise PolypathError(f"{path}: {cause}") from None
    return plain(b"".join(blocks))
