"""Watches for the one thing that a RoadRunner remembers and cannot hand over: events that are under way."""

from __future__ import annotations

from typing import Any
from xml.etree import ElementTree


class EventMemory:
    """
    A delayed event waits in a queue, and Gillespie's integrator recalls which triggers held at the last reaction.
    While either is so, a RoadRunner must stay with its network.
    """

    def __init__(self, roadrunner: Any, sbml: str, stochastic: bool) -> None:
        self._model = model = roadrunner.model
        self._stochastic = stochastic
        self._ids = [model.getEventId(index) for index in range(model.getNumEvents())]
        self._waiting = waiting = [0] * len(self._ids)
        self._fired = fired = set[int]()
        events = ElementTree.fromstring(sbml.encode()).findall("{*}model/{*}listOfEvents/{*}event")
        self._cancellable = [
            index for index, event in enumerate(events) if event.find("{*}trigger[@persistent='false']") is not None
        ]

        def on_trigger(_model: object, index: int, _id: str) -> None:
            waiting[index] += 1
            fired.add(index)

        def on_assignment(_model: object, index: int, _id: str) -> None:
            waiting[index] = max(waiting[index] - 1, 0)

        for index, event in enumerate(events):
            if stochastic or event.find("{*}delay") is not None:
                listener = model.getEvent(index)
                listener.setOnTrigger(on_trigger)
                listener.setOnAssignment(on_assignment)
        # An event that is triggered as the model loads is in the queue of every new RoadRunner, unseen.
        self._from_the_start = any(
            event.find("{*}delay") is not None
            and event.find("{*}trigger[@initialValue='false']") is not None
            and self._holds(index)
            for index, event in enumerate(events)
        )

    @property
    def like_new(self) -> bool:
        """Whether a RoadRunner with no event under way may serve another network."""
        return not (self._stochastic and self._fired)

    def under_way(self) -> bool:
        if self._from_the_start:
            return True
        if not self._fired:
            return False
        for index in self._cancellable:
            if not self._holds(index):
                self._waiting[index] = 0
        return any(self._waiting) or (self._stochastic and any(map(self._holds, self._fired)))

    def _holds(self, index: int) -> bool:
        return bool(self._model.getValue(self._ids[index]) > 0)
