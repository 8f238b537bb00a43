"""Writes a CellML model as Antimony. No wheel of antimony reads CellML, so libcellml resolves its units and imports."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .errors import NetworkError

# Where Antimony's formulas differ from those of C, which libcellml writes by default.
_SPELLINGS = {
    "AbsoluteValue": "abs",
    "NaturalLogarithm": "ln",
    "Rem": "rem",
    "Inf": "INF",
    "Nan": "NaN",
    "ConditionalOperatorIf": "piecewise([IF_STATEMENT], [CONDITION]",
    "ConditionalOperatorElse": ", [ELSE_STATEMENT])",
    "Min": "min",
    "Max": "max",
    **{f"A{name}": f"arc{name}" for name in ["sinh", "cosh", "tanh", "sec", "csc", "cot", "sech", "csch", "coth"]},
}


def to_antimony(text: str, path: str) -> tuple[str, str, Callable[[str], str]]:
    """
    Gives the Antimony text and the model's name. CellML allows names that Antimony keeps for itself, so the text has
    stand-ins, which the third result puts right in the SBML.
    """
    import libcellml

    model, analysis = _analyse(libcellml, text, path)
    variables = _listed(analysis, "state", "variable", "constant", "computedConstant", "algebraicVariable")
    names = _unique_names([each.variable() for each in variables])
    stand_ins = {each.variable(): f"cellml_{index}_" for index, each in enumerate(variables)}
    lines = [
        f"cellml_{index}_ = {_start_of(libcellml, analysis, each, stand_ins)}"
        for index, each in enumerate(variables)
        if each.initialisingVariable()
    ]
    if analysis.voi():
        stand_ins[analysis.voi().variable()] = "time"
    for variable, stand_in in stand_ins.items():
        for each in _connected(variable):
            each.setName(stand_in)

    profile = libcellml.GeneratorProfile()
    for name, spelling in _SPELLINGS.items():
        getattr(profile, f"set{name}String")(spelling)
    for equation in _listed(analysis, "equation", "analyserEquation"):
        code = libcellml.Generator.equationCode(equation.ast(), profile)
        left, right = re.sub(r"\bd(cellml_\d+_)/dtime\b", r"rateOf(\1)", code).split(" = ", 1)
        lines.append(f"{left[len('rateOf(') : -1]}' = {right}" if left.startswith("rateOf(") else f"{left} := {right}")

    def restore_names(sbml: str) -> str:
        return re.sub(r"\bcellml_(\d+)_", lambda match: names[int(match[1])], sbml)

    return "\n".join(lines), model.name(), restore_names


def _analyse(libcellml: Any, text: str, path: str) -> tuple[Any, Any]:
    def check(step: Any) -> None:
        if step.errorCount() > 0:
            raise NetworkError(f"cannot read {path or 'the CellML model'}: {step.error(0).description()}")

    # Not strict, so that CellML 1.0 and 1.1 are read too.
    parser = libcellml.Parser(False)
    model = parser.parseModel(text)
    check(parser)
    if model.hasImports():
        importer = libcellml.Importer(False)
        importer.resolveImports(model, f"{Path(path).parent}/")
        check(importer)
        model = importer.flattenModel(model)
        check(importer)
    analyser = libcellml.Analyser()
    analyser.analyseModel(model)
    check(analyser)
    analysis = analyser.analyserModel() if hasattr(analyser, "analyserModel") else analyser.model()
    if analysis.type() not in (libcellml.AnalyserModel.Type.ODE, libcellml.AnalyserModel.Type.ALGEBRAIC):
        raise NetworkError(
            f"{path or 'the CellML model'} has implicit equations; give each with its unknown alone on one side"
        )
    return model, analysis


def _listed(analysis: Any, *kinds: str) -> list[Any]:
    """Versions of libcellml divide their lists differently, so `kinds` holds the names of each."""
    return [
        getattr(analysis, kind)(index)
        for kind in kinds
        if hasattr(analysis, f"{kind}Count")
        for index in range(getattr(analysis, f"{kind}Count")())
    ]


def _unique_names(variables: list[Any]) -> list[str]:
    uses = Counter(["time", *(each.name() for each in variables)])
    return [each.name() if uses[each.name()] == 1 else f"{each.parent().name()}__{each.name()}" for each in variables]


def _start_of(libcellml: Any, analysis: Any, analysed: Any, stand_ins: dict[Any, str]) -> str:
    """The initial value may stand in another component, in other units, and may be another variable's name."""
    variable, holder = analysed.variable(), analysed.initialisingVariable()
    value: str = holder.initialValue()
    factor = libcellml.Units.scalingFactor(variable.units(), holder.units())
    named = holder.parent().variable(value)
    if named:
        source = next(each for each in stand_ins if analysis.areEquivalentVariables(each, named))
        value = stand_ins[source]
        factor *= libcellml.Units.scalingFactor(named.units(), source.units())
    return value if factor == 1 else f"{factor!r} * {value}"


def _connected(variable: Any) -> list[Any]:
    found = {variable.parent().name(): variable}
    waiting = [variable]
    while waiting:
        last = waiting.pop()
        for each in map(last.equivalentVariable, range(last.equivalentVariableCount())):
            if found.setdefault(each.parent().name(), each) is each:
                waiting.append(each)
    return list(found.values())
