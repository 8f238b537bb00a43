"""Works out the networks of TypeScript's scripts. It only saves work: any request could go to a new process."""

from __future__ import annotations

from array import array
from collections import OrderedDict
from typing import Any

from . import rows, sources
from .errors import NetworkError
from .kinetics import kinetics_of
from .network import Network
from .runner import Method
from .settings import change_settings, setting_names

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
    batches = request["batches"]
    results: list[dict[str, Any]] = []
    for which, batch in enumerate(batches):
        done: array[float] = array("d")
        histories = {}
        index = 0
        try:
            kinetics = _compiled[batch["sbml"]] = _compiled.pop(batch["sbml"], None) or kinetics_of(batch["sbml"])
            network = Network(kinetics, rows.method_from(batch["method"]), [])
            numbers, width = batch["rows"].tolist(), rows.FIRST_VALUE + len(kinetics.layout.names)
            for index, start in enumerate(range(0, len(numbers), width)):
                rows.take_row(network, numbers[start : start + width], batch["histories"].get(str(index)))
                _do(request["task"], network)
                done.fromlist(rows.row_of(network))
                if batch["wanted"]:
                    done.fromlist(network.get_all(batch["wanted"]))
                if network.history:
                    histories[index] = network.history
        except NetworkError as error:
            return {"fault": str(error), "at": (which, index)}
        results.append({"rows": memoryview(done), "histories": histories})
    _compiled.trim(len(batches))
    _mid_event.trim(sum(len(result["histories"]) for result in results))
    return results


def _do(task: Any, network: Network) -> None:
    if task == "draw":
        network.draw_initial_values()
    elif task != "look":
        if network.history:
            network.own_runner = _mid_event.pop(_fingerprint(network), None)
        network.advance(task)
        if network.own_runner:
            _mid_event[_fingerprint(network)], network.own_runner = network.own_runner, None


def _fingerprint(network: Network) -> tuple[object, ...]:
    return network.kinetics, network.method, *((*step[:-1], *step.values) for step in network.history)
