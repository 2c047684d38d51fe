"""HTML for the output of a notebook's cell."""

import re

from . import _native

# The sheet is written for a whole page. Nested under one class, it leaves the notebook's own styles alone.
_NESTED = re.sub(r"(?m)(:root|^body) \{", "& {", _native.STYLE_SHEET)
_STYLE = f".dwindle {{ {_NESTED} & {{ padding: 0.5rem 1rem; }} .answer {{ font-size: 1.4em; font-weight: 600; }} }}"
_COLOURS = {"YES": "yes", "VALID": "yes", "NO": "no", "INVALID": "no", "MAYBE": "maybe", "UNSUPPORTED": "maybe"}


def cell(body: str) -> str:
    """Frame the `body`, which is HTML."""
    # Without the last two classes, a notebook takes a name between dollar signs for TeX.
    classes = "dwindle tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}"><style>{_STYLE}</style><div class="proof">\n{body}</div></div>'


def heading(text: str) -> str:
    return f'<p class="answer {_COLOURS.get(text, "bounds")}">{_native.escaped(text)}</p>\n'


def paragraphs(text: str) -> str:
    return "".join(f"<p>{_native.escaped(line)}</p>\n" for line in text.splitlines())


def stage(grades: list[tuple[str, str | None, bool | None, str | None]]) -> str:
    """Each rule under one order of a witness. The strings are HTML."""
    lines = []
    for rule, inequality, holds, remark in grades:
        colour, mark = {True: ("yes", "holds"), False: ("no", "fails"), None: ("maybe", "open")}[holds]
        lines.append(f'<div>{rule}  <span class="{colour}">{mark}</span></div>\n')
        lines += [f'<div class="detail">{detail}</div>\n' for detail in (inequality, remark) if detail]
    return "<p>Under an order of the witness:</p>\n" + "".join(lines)
