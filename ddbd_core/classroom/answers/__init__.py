"""The keys to the exercises. Importing a module here registers its lessons' keys."""

from . import assessment, foundations, predictions, systems, testing
from .key import KEYS, PREDICTIONS, Key
