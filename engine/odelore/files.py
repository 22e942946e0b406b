"""Reading the text files that people save: with byte-order marks, in UTF-16, or in a Windows code page."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from odelore.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_UTF8_CHARACTER = re.compile(rb"[\xc2-\xc5\xce-\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# Western text has these signs, and accented letters only within words. Other code pages, read as it, do not.
_WESTERN = re.compile(
    "[\0-\x7f\xa0‘’“”„´–—…•°±²³¹·×÷½¼¾µ§«»©®€£]"
    "|(?<=[A-Za-z])[ß-öø-ÿœšž]{1,2}(?![À-ÿ])|(?<![^\\W\\d_])[À-ÖØ-öø-ÿŒŠŽ](?=[A-Za-z][A-Za-zé])|(?<=[A-Z])[À-ÖØ-Þ]"
    "|(?<=[a-z]{2} )[àèé](?= [A-Za-z])"
)
# UTF-8 that was once opened as Windows-1252, and saved so: β as Î², é as Ã©, ’ as â€™.
_GARBLED = re.compile("[ÂÃÎÏ][\xa0-\xbf‰ˆ€ƒ„†‡]|â[€ˆ‰]")
Warn = Callable[[str], None]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, source: str, encoding: str | None = None, warn: Warn = lambda _: None) -> str:
    """The text, with every kind of line ending as a newline. `warn` hears of an encoding that was only guessed."""
    if data.startswith(_WORKBOOKS):
        raise InputError(f"{source} is a workbook or an archive, not text; save it as CSV in UTF-8")
    encoding = encoding or _evident_encoding(data)
    try:
        text = _with_newlines(data.decode(encoding or "utf-8"))
    except LookupError:
        raise InputError(f"there is no text encoding {encoding}") from None
    except UnicodeDecodeError as error:
        before = _with_newlines(error.object[: error.start].decode(error.encoding, "replace"))
        place = f"{source}:{_line(before, len(before))}: the byte 0x{error.object[error.start]:02X}"
        if encoding or _UTF8_CHARACTER.search(data) or (western := _western(data)) is None:
            raise InputError(f"{place} is not text in the encoding {encoding or 'UTF-8'}; save it as UTF-8") from None
        warn(f"{place} is not UTF-8, so the file was read as Windows-1252")
        return western
    if garbled := _GARBLED.search(text):
        raise InputError(
            f"{source}:{_line(text, garbled.start())}: {garbled[0]!r} is what a wrong encoding leaves of a character; "
            "type it again, and save the file as UTF-8"
        )
    if "\0" in text:
        raise InputError(f"{source}:{_line(text, text.index(chr(0)))}: a zero byte is not text; save it as UTF-8")
    return text


def _evident_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:200]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _western(data: bytes) -> str | None:
    text = _with_newlines(data.decode("cp1252", "replace"))
    return None if _WESTERN.sub("", text) else text


def _with_newlines(text: str) -> str:
    return re.sub("\r*\n|[\r\x85\u2028\u2029]", "\n", text)


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
