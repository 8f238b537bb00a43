"""The modules that scripts import."""
