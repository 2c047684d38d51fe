"""The exceptions for bad input."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import Doubt

Remark = tuple[str, str | None, str, int, int, int]


class Error(ValueError):
    """A mistake in a problem, a term or a witness, or a request that does not fit them.

    `str` gives it as the command does, with the line of the mistake.

    Attributes:
        message: What is wrong, without the place.
        hint: How to mend it, if that is known.
        file: The name of the text. Like the next three, it is None for a mistake that has no place.
        line: Counted from 1.
        column: Counted from 1, in characters.
        length: The number of characters to mark.
    """

    __module__ = "dwindle"

    message: str
    hint: str | None
    file: str | None
    line: int | None
    column: int | None
    length: int | None

    def __init__(self, text: str, remark: Remark | None = None) -> None:
        super().__init__(text)
        placeless = (text, None, None, None, None, None)
        self.message, self.hint, self.file, self.line, self.column, self.length = remark or placeless


class DoubtError(Error):
    """The text is not wrong, but has several plausible readings, and the answer depends on which is meant.

    Attributes:
        doubt: The place and its readings. It is None once the exception has been pickled.
    """

    __module__ = "dwindle"

    def __init__(self, text: str, remark: Remark | None = None, doubt: Doubt | None = None) -> None:
        super().__init__(text, remark)
        self.doubt = doubt

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self.args, {**vars(self), "doubt": None}
