"""The elements from which a script builds a model."""

from __future__ import annotations

import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from textwrap import indent
from xml.parsers import expat

from cc3d._ficklab import places
from cc3d._ficklab.places import Place


def caller() -> Place:
    """The user's line that is running now."""
    return places.here() or Place("Python", 1, 1, "")


def dictionaryToMapStrStr(_dictionary: Mapping[str, object]) -> dict[str, str]:
    return {str(name): str(value) for name, value in _dictionary.items()}


class ElementCC3D:
    """An element of CC3DML. It also stands for the C++ element that CompuCell3D keeps inside it."""

    def __init__(self, _name: str, _attributes: Mapping[str, object] | None = None, _cdata: object = "") -> None:
        if _attributes and not isinstance(_attributes, Mapping):
            raise TypeError(
                f"the attributes of <{_name}> must be a dict; "
                f"to give it a value, write ElementCC3D({_name!r}, {{}}, {_attributes!r})"
            )
        self.name = str(_name)
        self.attributes = dictionaryToMapStrStr(_attributes or {})
        self.cdata = str(_cdata)
        self.children: list[Element] = []
        self.comment = ""
        self.is_commented_out = False
        self.origin = caller()

    def ElementCC3D(self, _name: str, _attributes: Mapping[str, object] | None = None, _cdata: object = "") -> Element:
        """Adds a child, and returns it."""
        self.children.append(Element(_name, _attributes, _cdata))
        return self.children[-1]

    def add_child(self, _child: Element) -> None:
        self.children.append(_child)

    addChild = add_child

    def attachElement(self, name: str, text: object = "") -> Element:
        return self.ElementCC3D(name, {}, text)

    def attachAttribute(self, name: str, value: object) -> Element:
        self.attributes[name] = str(value)
        return self

    @property
    def CC3DXMLElement(self) -> Element:
        return self

    @property
    def childrenList(self) -> list[Element]:
        return self.children

    def addComment(self, _comment: str) -> None:
        self.comment = _comment

    def commentOutElement(self) -> None:
        self.is_commented_out = True

    def getCC3DXMLElementString(self) -> str:
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in self.attributes.items())
        children = "".join(child.getCC3DXMLElementString() for child in self.children if not child.is_commented_out)
        content = escape(self.cdata, quote=False) + ("\n" + indent(children, "   ") if children else "")
        return f"<{self.name}{attributes}>{content}</{self.name}>\n" if content else f"<{self.name}{attributes}/>\n"

    def saveXML(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.getCC3DXMLElementString(), encoding="utf-8")

    def getName(self) -> str:
        return self.name

    def getText(self) -> str:
        return self.cdata

    def getInt(self) -> int:
        return int(self.getDouble())

    def getDouble(self) -> float:
        return float(self.cdata)

    def getAttributes(self) -> dict[str, str]:
        return dict(self.attributes)

    def findAttribute(self, name: str) -> bool:
        return name in self.attributes

    def getAttribute(self, name: str) -> str:
        if name not in self.attributes:
            raise LookupError(f"<{self.name}> has no attribute {name}")
        return self.attributes[name]

    def getAttributeAsInt(self, name: str) -> int:
        return int(self.getAttributeAsDouble(name))

    def getAttributeAsDouble(self, name: str) -> float:
        return float(self.getAttribute(name))

    getData = getText
    getUInt = getShort = getUShort = getInt
    getAttributeAsUInt = getAttributeAsShort = getAttributeAsUShort = getAttributeAsInt

    def getNumberOfChildren(self) -> int:
        return len(self.children)

    def getElements(self, name: str = "") -> list[Element]:
        return [child for child in self.children if name in ("", child.name)]

    def getFirstElement(self, name: str, attributes: Mapping[str, object] | None = None) -> Element | None:
        wanted = dictionaryToMapStrStr(attributes or {}).items()
        return next((child for child in self.getElements(name) if wanted <= child.attributes.items()), None)

    def findElement(self, name: str, attributes: Mapping[str, object] | None = None) -> bool:
        return self.getFirstElement(name, attributes) is not None

    def updateElementValue(self, text: object) -> None:
        self.cdata = str(text)
        self.origin = caller()

    def updateElementAttributes(self, attributes: Mapping[str, object]) -> None:
        self.attributes.update(dictionaryToMapStrStr(attributes))
        self.origin = caller()


# Inside the class, both of CompuCell3D's names are taken by members.
Element = ElementCC3D
CC3DXMLElement = ElementCC3D
CC3DXMLListPy = list


class Xml2Obj:
    """Parses XML into elements."""

    root: Element

    def Parse(self, filename: str | os.PathLike[str]) -> Element:
        """Each element's origin is its place in the file."""
        return self._parse(Path(filename).read_bytes(), os.path.abspath(filename))

    def ParseString(self, _string: str) -> Element:
        return self._parse(_string, None)

    def _parse(self, text: str | bytes, file: str | None) -> Element:
        parser = expat.ParserCreate()
        unclosed = [Element("")]

        def start(name: str, attributes: dict[str, str]) -> None:
            unclosed.append(unclosed[-1].ElementCC3D(name, attributes))
            if file:
                unclosed[-1].origin = Place(file, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1, "")

        def add_text(data: str) -> None:
            unclosed[-1].cdata += data

        def end(_: str) -> None:
            element = unclosed.pop()
            element.cdata = element.cdata.strip()

        parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, add_text, end
        parser.Parse(text, True)
        [self.root] = unclosed[0].children
        return self.root
