"""Works out the networks of TypeScript's scripts. It only saves work: any request could go to a new process."""

from __future__ import annotations

from array import array
from collections import OrderedDict
from typing import Any, cast

from . import rows, sources
from .errors import NetworkError, StepError
from .kinetics import kinetics_of
from .network import Network
from .runner import Method
from .settings import change_settings, setting_names
from .stepping import advance_all

_SPARE_ROOM = 256


class _Recent(OrderedDict[Any, Any]):
    """Forgets what was put in longest ago, but has room for twice what the largest request has needed."""

    _room = _SPARE_ROOM

    def trim(self, needed: int) -> None:
        self._room = max(self._room, _SPARE_ROOM + 2 * needed)
        while len(self) > self._room:
            self.popitem(last=False)


_compiled = _Recent()
_mid_event = _Recent()


def describe(request: dict[str, Any]) -> object:
    try:
        source = sources.translate(request["text"], request["path"])
        network = Network(kinetics_of(source.sbml), Method(), [])
        general = setting_names(network) if request["forAll"] else ()
        network.use(Method(request["integrator"]))
        own = setting_names(network)
        options = {name: value for name, value in request["options"].items() if name in own or name not in general}
        if "seed" in options:
            raise NetworkError("a seed is not among the options; call setGillespieIntegratorSeed")
        change_settings(network, options)
    except NetworkError as error:
        return {"fault": str(error)}
    return rows.describe(network.kinetics, network.method, source.name)


def work(request: dict[str, Any]) -> object:
    results = []
    for which, batch in enumerate(request["batches"]):
        networks: list[Network] = []
        try:
            networks = _networks_in(batch)
            _do(request["task"], networks)
            results.append(_result(networks, batch["wanted"]))
        except StepError as error:
            return {"fault": str(error), "at": (which, networks.index(cast(Network, error.network)))}
    _compiled.trim(len(results))
    _mid_event.trim(sum(len(result["histories"]) for result in results))
    return results


def _networks_in(batch: dict[str, Any]) -> list[Network]:
    kinetics = _compiled[batch["sbml"]] = _compiled.pop(batch["sbml"], None) or kinetics_of(batch["sbml"])
    method, histories = rows.method_from(batch["method"]), batch["histories"]
    numbers, width = batch["rows"].tolist(), rows.FIRST_VALUE + len(kinetics.layout.names)
    networks = [Network(kinetics, method, []) for _ in range(len(numbers) // width)]
    for index, network in enumerate(networks):
        rows.take_row(network, numbers[index * width : (index + 1) * width], histories and histories.get(str(index)))
    return networks


def _do(task: Any, networks: list[Network]) -> None:
    if task == "draw":
        for network in networks:
            network.draw_initial_values()
    elif task != "look":
        for network in networks:
            if network.history:
                network.own_runner = _mid_event.pop(_fingerprint(network), None)
        if task == 1:
            advance_all(networks)
        else:
            for network in networks:
                network.advance(task)
        _mid_event.update((_fingerprint(network), network.own_runner) for network in networks if network.own_runner)


def _result(networks: list[Network], wanted: list[str]) -> dict[str, Any]:
    numbers: list[float] = []
    for network in networks:
        numbers += rows.row_of(network)
        if wanted:
            numbers += network.get_all(wanted)
    histories = {index: network.history for index, network in enumerate(networks) if network.history}
    return {"rows": memoryview(array("d", numbers)), "histories": histories}


def _fingerprint(network: Network) -> tuple[object, ...]:
    return network.kinetics, network.method, *((*step[:-1], *step.values) for step in network.history)
