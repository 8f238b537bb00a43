"""Turns a model's text or file into SBML."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from .errors import NetworkError, cause_of


class Source(NamedTuple):
    sbml: str
    #: What a network of it is called, unless the script says otherwise.
    name: str


def read(path: str) -> Source:
    file = Path(path)
    try:
        data = file.read_bytes()
    except OSError as error:
        raise NetworkError(
            f"cannot read the model {path}: {error.strerror}; give its path from the project's folder"
        ) from None
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return translate(text, str(file))


@lru_cache(maxsize=256)
def translate(text: str, path: str = "") -> Source:
    """The text says which language it is in. Its path, if it has one, is where its imports are looked for."""
    root = re.match(r"\s*(?:<[?!].*?>\s*)*<(?:\w+:)?(\w+)", re.sub(r"<!--.*?-->", "", text, flags=re.S), re.S)
    if root is None:
        return _from_antimony(text, path)
    if root[1] == "sbml":
        return _from_sbml(text.strip(), path)
    if root[1] == "model":
        from .cellml import to_antimony

        antimony, name, restore_names = to_antimony(text.strip(), path)
        return Source(restore_names(_from_antimony(antimony, "").sbml), name)
    raise NetworkError(f"{path or 'the model'} is XML that starts with <{root[1]}>; give SBML, Antimony or CellML")


def _from_sbml(text: str, path: str) -> Source:
    name = re.search(r"<(?:\w+:)?model\b[^>]*?\sid=[\"'](\w+)", text)
    if path and "externalModelDefinition" in text:
        import roadrunner

        try:
            text = roadrunner.RoadRunner(path).getSBML()
        except RuntimeError as error:
            raise NetworkError(f"cannot join {path} with the models that it names: {cause_of(error)}") from None
    return Source(text, Path(path).stem if path else name[1] if name else "")


def _from_antimony(text: str, path: str) -> Source:
    if not text.strip():
        raise NetworkError(f"{path or 'the model'} is empty; give a model's text or its file")
    if not path and re.fullmatch(r"[^\n;=]+\.(xml|sbml|ant|txt|cellml)", text.strip()):
        raise NetworkError(f"'{text.strip()}' was given as a model's text; give it as the model's file")
    import antimony

    antimony.clearPreviousLoads()
    loaded = antimony.loadAntimonyFile(path) if path else antimony.loadAntimonyString(text)
    name = antimony.getMainModuleName() if loaded >= 0 else None
    sbml = antimony.getSBMLString(name) if name else None
    if not name or not sbml:
        raise NetworkError(_antimony_fault(antimony.getLastError(), text, path))
    return Source(sbml, name)


def _antimony_fault(message: str, text: str, path: str) -> str:
    message = " ".join(message.split()).rstrip(".")
    place = re.match(r"Error in (?:model string|file '(.*?)'), line (\d+): *(.*)", message)
    subject = path or "the Antimony model"
    if place is None or (place[1] and Path(place[1]).name != Path(path).name):
        return f"cannot read {subject}: {message}"
    lines = text.splitlines()
    line = min(int(place[2]), len(lines))
    return f"cannot read line {line} of {subject}, `{lines[line - 1].strip()}`: {place[3]}; correct that line"
