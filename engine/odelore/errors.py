"""The exceptions that reach users."""

from __future__ import annotations

_CONTEXT = 60  # characters shown on each side of the place


class InputError(ValueError):
    """The equation, a file or an option cannot be used. The message names the cause and, if there is one, the place."""


class RuleError(InputError):
    """A rule file is wrong. The message gives the file, the line and the likely mend."""


def printable(text: str) -> str:
    """The text with control characters spelt out, so that it cannot steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else c.encode("unicode_escape").decode() for c in text)


def system_error(error: OSError) -> str:
    """What the system refused, such as a write to a full disk."""
    return f"{error.filename or 'input or output failed'}: {error.strerror or error}"


def error_at(text: str, position: int, message: str) -> InputError:
    """An error whose message shows the text, with a caret under the place."""
    start = max(0, position - _CONTEXT)
    before, after = (
        printable(part.replace("\n", " ").replace("\t", " "))
        for part in (text[start:position], text[position : position + _CONTEXT])
    )
    return InputError(f"{message}\n  {before}{after}\n  {' ' * len(before)}^")
