"""What a group of steppables reads step after step. The engine sends it ahead, which saves a round trip for each."""

from __future__ import annotations

from typing import Any

from . import columns, engine
from .channel import Message
from .lifeline import shield

Request = tuple[object, ...]


class _Habit:
    def __init__(self) -> None:
        self.columns: set[str] = set()
        self.foreseen: list[Request] = []
        """The reads of both of the last two turns. One that comes only now and then is not worth sending."""
        self.last_reads: dict[Request, Request] = {}


_habits: dict[tuple[int, ...], _Habit] = {}
_sent_ahead: list[Any] = []
_answers: dict[Request, Any] = {}
_reads: dict[Request, Request] = {}


def read(*request: object) -> Any:
    """Asks what changes nothing, and does not depend on a cell's attributes."""
    if engine.before_next_request:
        engine.queue_gathered_writes()
    if not engine.is_as_at_start:
        return engine.ask(*request)
    key = tuple([part.tobytes() if isinstance(part, memoryview) else part for part in request])
    _reads[key] = request
    if key in _answers:
        return _answers.pop(key)
    answer = engine.ask(*request)
    engine.is_as_at_start = True
    return answer


def begin(group: tuple[int, ...]) -> None:
    global _answers, _reads
    habit = _habits.get(group) or _habits.setdefault(group, _Habit())
    _answers, _reads = dict(zip(habit.foreseen, _sent_ahead)), {}
    columns.used.clear()
    engine.is_as_at_start = True


def end(group: tuple[int, ...]) -> None:
    habit = _habits[group]
    foreseen = [key for key in _reads if key in habit.last_reads]
    habit.last_reads = _reads
    if foreseen != habit.foreseen or columns.used != habit.columns:
        # The answers will be matched by their order, so both sides must have the same list.
        with shield:
            engine.tell("foresee", group, sorted(columns.used), [_reads[key] for key in foreseen])
            habit.foreseen, habit.columns = foreseen, {*columns.used}


def _follow(update: Message) -> None:
    global _sent_ahead
    _sent_ahead = update.get("answers", [])


engine.on_update.append(_follow)
