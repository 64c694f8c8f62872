"""What the explorers and the form share when they save a student's work."""

import base64
import html
import re
from pathlib import Path

FOLDER = "my-designs"


def file_stem(name: str) -> str:
    """A building's name as the start of a file's, with nothing that a file system could misread."""
    return re.sub(r"\W+", "-", name.lower())[:60].strip("-") or "building"


def download_link(file: Path) -> str:
    """A link that holds the file, for a notebook that does not run on the student's own disk."""
    address = "data:application/octet-stream;base64," + base64.b64encode(file.read_bytes()).decode()
    name, style = html.escape(file.name), "text-decoration:underline"
    return f'<a download="{name}" href="{address}" style="{style}">{name}</a>'
