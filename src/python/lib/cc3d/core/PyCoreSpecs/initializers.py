"""The steppables that lay out the first cells."""

from __future__ import annotations

from ._children import Children
from ._module import Steppable
from ._spec import Spec
from ._values import Names, Number, Point, Text


class _RegionInitializer(Steppable):
    def region_pop(self, _idx: int) -> None:
        self.spec_dict["regions"].pop(_idx)


class BlobInitializerRegion(Spec):
    tags = ("Region",)
    gap = Number("Gap", 0)
    width = Number("Width", 0)
    radius = Number("Radius", 0)
    center = Point("Center", (0, 0, 0))
    cell_types = Names("Types", [])


class BlobInitializer(_RegionInitializer, name="blob_initializer", titles="BlobInitializer"):
    regions = Children(BlobInitializerRegion)
    region_new, region_append, _ = regions.methods()
    _add = region_append


class UniformInitializerRegion(Spec):
    tags = ("Region",)
    pt_min = Point("BoxMin")
    pt_max = Point("BoxMax")
    gap = Number("Gap", 0)
    width = Number("Width", 0)
    cell_types = Names("Types", [])


class UniformInitializer(_RegionInitializer, name="uniform_initializer", titles="UniformInitializer"):
    regions = Children(UniformInitializerRegion)
    region_new, region_append, _ = regions.methods()
    _add = region_append


# The name is misspelt in CompuCell3D, and so in the scripts that use it.
class PIFInitializer(Steppable, name="pif_initiazer", titles="PIFInitializer"):
    pif_name = Text("PIFName")
