"""One cell."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from . import columns, engine, trackers
from .columns import current
from .left_out import left_out
from .networks.access import CellNetworks

_READ_ONLY = """volume surface clusterId xCOM yCOM zCOM xCM yCM zCM xCOMPrev yCOMPrev zCOMPrev
    iXX iXY iXZ iYY iYZ iZZ lX lY lZ ecc""".split()  # noqa: SIM905
_WRITABLE: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(columns.NUMBERS, float),
    **dict.fromkeys(columns.WHOLE_NUMBERS, int),
}

type_names: dict[int, str] = {}
on_new_type: list[Callable[[], None]] = []

assign = object.__setattr__


class CellG:
    """The same cell is always the same object. Medium is None."""

    __slots__ = ("__dict__", "__weakref__", "_slot", "dict", "id")
    id: int
    type: int
    volume: int
    clusterId: int
    xCOM: float
    yCOM: float
    zCOM: float
    dict: dict[Any, Any]
    _slot: int

    def __init__(self, cell_id: int = 0, slot: int = 0) -> None:
        assign(self, "id", cell_id)
        assign(self, "_slot", slot)
        assign(self, "dict", {})

    def __setattr__(self, name: str, value: Any) -> None:
        convert = _WRITABLE.get(name)
        if convert is None:
            return self._set_other(name, value)
        number = convert(value)
        if name == "type":
            if number not in type_names:
                self._object_to(name, number)
            for listener in on_new_type:
                listener()
        elif number - number:
            self._object_to(name, number)
        return columns.write(name, self.id, self._slot, number)

    def _object_to(self, name: str, number: float) -> None:
        if not name.startswith("lambdaVec"):
            # The engine says what is wrong with it.
            engine.ask("set", [self], name, number)
        fix = "check for a division by 0, such as by the length of a velocity"
        engine.warn(f"{name} is set to {number}, so that as in CompuCell3D the cell cannot move; {fix}", "lambdaVec")

    def _set_other(self, name: str, value: object) -> None:
        if hasattr(CellG, name):
            raise AttributeError(f"cell.{name} can be read but not assigned")
        fix = f"if that is no slip of the pen, keep it in cell.dict['{name}']"
        engine.warn(f"a cell has no attribute {name}, so it has no effect, and CompuCell3D forgets it; {fix}", name)
        vars(self)[name] = value

    sbml = property(CellNetworks)

    @property
    def maboss(self) -> NoReturn:
        left_out("MaBoSS (cell.maboss)")

    @property
    def extraAttribPtr(self) -> CellG:
        """What the accessors of plugins take in place of a cell."""
        return self

    def __hash__(self) -> int:
        """Sets of cells then have the same order in every run."""
        return self.id

    def __copy__(self) -> CellG:
        return self

    def __deepcopy__(self, _: object) -> CellG:
        return self

    def __repr__(self) -> str:
        return f"<cell {self.id}>"


class GoneCell(CellG):
    """A cell that has lost its last site. Scripts go on reading and assigning, as CompuCell3D lets them."""

    __slots__ = ()

    def __setattr__(self, name: str, value: Any) -> None:
        vars(self)[name] = value


def retire(cell: CellG) -> None:
    vars(cell).update(columns.row(cell._slot), volume=0, surface=0.0)
    assign(cell, "_slot", 0)
    assign(cell, "__class__", GoneCell)


def _attribute(name: str) -> property:
    def read(cell: CellG) -> Any:
        try:
            return current[name][cell._slot]
        except KeyError:
            if trackers.is_left_at_zero(name):
                return 0.0
            column = columns.fetch(name)
            # Only now may it have turned out to be gone.
            return column[cell._slot] if cell._slot else getattr(cell, name)

    def read_derived(cell: CellG) -> Any:
        value = read(cell)
        return engine.ask("get", [cell, name]) if value is None else value

    return property(read_derived if name in columns.DERIVED else read)


for _name in (*_READ_ONLY, *_WRITABLE, *columns.DERIVED):
    setattr(CellG, _name, _attribute(_name))
    setattr(GoneCell, _name, 0)
