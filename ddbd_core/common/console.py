"""Text on a console that may have no Greek letters, and progress bars."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import Any, TypeVar

Item = TypeVar("Item")

_SIGNS = {"≤": "<=", "≥": ">=", "−": "-", "√": "sqrt", "×": "x", "·": "*", "÷": "/", "–": "-"}
_SIGNS |= {"’": "'", "′": "'", "“": '"', "”": '"', "∝": "~", "→": "->"}


def _spelled(letter: str) -> str:
    if greek := re.fullmatch(r"GREEK \w+ LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[1].title() if letter.isupper() else greek[1].lower()
    plain = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _SIGNS.get(letter) or plain or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def spell_out_on_narrow_consoles() -> None:
    """Where printing Δ would raise, as on a Windows pipe, print "Delta". Others are left alone."""
    codecs.register_error("ddbd-spell", _spell_out)
    stream = sys.stdout
    if not isinstance(stream, io.TextIOWrapper) or stream.encoding.lower().startswith("utf"):
        return
    if stream.errors in ("strict", "surrogateescape"):
        stream.reconfigure(errors="ddbd-spell")


def progress_bar(items: Iterable[Item], **options: Any) -> Iterable[Item]:
    """With tqdm's options. The bar goes when it is done."""
    from tqdm.auto import tqdm

    if sys.platform == "emscripten":  # a browser has no thread for its monitor
        tqdm.monitor_interval = 0
    counted: Iterable[Item] = tqdm(items, leave=False, **options)
    return counted
