"""The method's messages in the words of the form's own labels."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ddbd_core.common.checks import InputError

from ..common._wording import in_own_words

# Advice that is meant for code or for a building file, and what it is on the form.
_ADVICE = {
    r"(?:the key )?spectrum\.units": "a choice under “Its units”",
    r"tick the form's box, or use scale_records or --scale": "tick “Scale each to the spectrum”",
    r"\(scale=1 leaves": "(1 leaves",
    r"\bcomponent='rows'": "“rows” as the Component",
    r"\bcomponent=": "“Component”",
    r"\bunits=": "“Units”",
    r"\bdt=": "“Time step”",
    r"\bscale=": "“Multiply by”",
    r"\bskip=": "“Rows to pass over”",
    r"^cover =": "members.cover =",
    r"^name =": "Name =",
    r"^author =": "Author =",
    r"^storeys:": "Storeys:",
    r"^spectrum(?=:| has)": "The spectrum",
    r"^members: a": "Members: a",
    r"^members is missing: .*": "There are no bars or shapes to test as built. Give them under "
    "Members, or untick “Verify as built”.",
    r"(?<= is missing: )expected a depth in m for IPE.*": "fill it in, or choose a W group.",
    r"(?<= is missing: )expected for system.*": "fill it in.",
}
_PATTERNS = [(re.compile(pattern, re.DOTALL), words) for pattern, words in _ADVICE.items()]
_MAY_DIFFER = re.compile(r"[_=]|[a-z]\.[a-z]|^[a-z]")  # most notes name no key, and need no work


class TextError(InputError):
    """A fault in a building file's text. Its keys and fractions are what the user must mend."""


@contextmanager
def as_written(name: str) -> Iterator[None]:
    """Keep the words of a refusal of this text, and say where it is."""
    try:
        yield
    except InputError as error:
        raise TextError(str(error) if name in str(error) else f"{name}: {error}") from None


def worded(message: str, labels: Mapping[str, str]) -> str:
    """The message with labels for keys. An alert stays an alert."""
    if not _MAY_DIFFER.search(message):
        return message
    text = str(message)
    for pattern, words in _PATTERNS:
        text = pattern.sub(words, text)
    bare = {key.rpartition(".")[2]: label for key, label in labels.items()}  # such as t_c
    return in_own_words(type(message)(text), {**bare, **labels})
