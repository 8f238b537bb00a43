"""Which numbers make up the state of a model, and where each stands in a network's list."""

from __future__ import annotations

import re
from typing import Any, NamedTuple


class Group(NamedTuple):
    """Values that libroadrunner takes in one call, such as `setGlobalParameterValues`."""

    accessor: str
    indices: list[int]
    place: slice
    #: Whether a step can change any of them.
    moves: bool


class Layout:
    """Holds all that no assignment rule decides. Species are kept as amounts, as libroadrunner keeps them."""

    def __init__(self, runner: Any, sbml: str) -> None:
        model = runner.model
        assigned, integrated = set(runner.getAssignmentRuleIds()), set(runner.getRateRuleIds())
        anything_moves = model.getNumEvents() > 0 or "algebraicRule" in sbml
        compartments, floating = model.getCompartmentIds(), model.getFloatingSpeciesIds()
        boundary, parameters = model.getBoundarySpeciesIds(), model.getGlobalParameterIds()

        self.names: list[str] = []
        self.groups: list[Group] = []
        # Volumes come first, since setting an amount may use them.
        for accessor, ids in (
            ("CompartmentVolumes", compartments),
            ("GlobalParameterValues", parameters),
            ("FloatingSpeciesAmounts", floating),
        ):
            indices = [index for index, name in enumerate(ids) if name not in assigned]
            if indices:
                moves = ids is floating or anything_moves or not integrated.isdisjoint(ids)
                place = slice(len(self.names), len(self.names) + len(indices))
                self.groups.append(Group(accessor, indices, place, moves))
                self.names += [ids[index] for index in indices]

        stoichiometries = re.findall(r"<(?:\w+:)?speciesReference\b[^>]*?\sid=\"(\w+)\"", sbml)
        changed = set(re.findall(r"\svariable=\"(\w+)\"", sbml))
        others = [name for name in [*boundary, *filter(changed.__contains__, stoichiometries)] if name not in assigned]
        #: The values that libroadrunner takes only by name.
        self.singles = [(name, len(self.names) + index) for index, name in enumerate(others)]
        self.moving_singles = [single for single in self.singles if anything_moves or single[0] in integrated]
        self.names += others
        self.slots = {name: slot for slot, name in enumerate(self.names)}

        homes = [
            *((name, model.getCompartmentIndexForFloatingSpecies(index)) for index, name in enumerate(floating)),
            *((name, model.getCompartmentIndexForBoundarySpecies(index)) for index, name in enumerate(boundary)),
        ]
        #: For `[S]`, the slots of the amount and of the volume.
        self.concentrations = {
            f"[{name}]": (self.slots[name], self.slots[compartments[home]])
            for name, home in homes
            if name in self.slots and compartments[home] in self.slots
        }
        self.species: frozenset[str] = frozenset([*floating, *boundary])
        #: What follows from the state, and cannot be set.
        self.computed: list[str] = [*sorted(assigned), *model.getReactionIds()]
