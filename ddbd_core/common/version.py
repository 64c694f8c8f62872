"""The version that a calculation sheet names. The build reads it from here."""

VERSION = "0.2.0"
