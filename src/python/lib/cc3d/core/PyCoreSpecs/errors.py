"""What a spec raises. Faults in the model itself are found by the reader of CC3DML."""

from __future__ import annotations

from collections.abc import Iterable


class SpecValueError(Exception):
    def __init__(self, *args: object, names: Iterable[str] | None = None) -> None:
        super().__init__(*args)
        self.names = list(names or [])


class SpecValueCheckError(SpecValueError):
    pass


class SpecValueReadOnlyError(SpecValueError):
    pass


class SpecImportError(Exception):
    pass


class SteerableError(Exception):
    pass
