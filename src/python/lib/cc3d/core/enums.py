"""The constants that scripts pass to windows."""

LEGACY_FORMAT, CSV_FORMAT = 0, 1
BOLD, ITALIC, UNDERLINE, STRIKE = 1, 2, 4, 8
