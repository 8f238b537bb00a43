"""CompuCell3D 3's functions for writing to the fields that are there to be looked at."""

from typing import Any as _Any


def fillScalarValue(field: _Any, x: int, y: int, z: int, value: float) -> None:
    field[x, y, z] = value


def fillScalarValueCellLevel(field: _Any, cell: object, value: float) -> None:
    field[cell] = value


def insertVectorIntoVectorField(field: _Any, x: int, y: int, z: int, *vector: float) -> None:
    field[x, y, z] = vector


def insertVectorIntoVectorCellLevelField(field: _Any, cell: object, *vector: float) -> None:
    field[cell] = vector


def clearScalarField(dim: object, field: _Any) -> None:
    field[:, :, :] = 0


def clearScalarValueCellLevel(field: _Any) -> None:
    field.clear()


clearVectorField = clearScalarField
clearVectorCellLevelField = clearScalarValueCellLevel
