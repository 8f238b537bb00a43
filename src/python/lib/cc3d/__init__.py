"""CompuCell3D's Python API, on ficklab's engine. Only the process that ficklab starts can import it."""

__version__ = "4.8.0"
"""The version of CompuCell3D whose API this is."""
