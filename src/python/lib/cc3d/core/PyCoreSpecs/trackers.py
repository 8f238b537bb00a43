"""The modules that only keep track of cells."""

from __future__ import annotations

from ._module import Plugin, Steppable
from ._values import Flag, Number, Text


class CenterOfMassPlugin(Plugin, name="center_of_mass", titles="CenterOfMass"):
    pass


class NeighborTrackerPlugin(Plugin, name="neighbor_tracker", titles="NeighborTracker"):
    pass


class MomentOfInertiaPlugin(Plugin, name="moment_of_inertia", titles="MomentOfInertia"):
    pass


class PixelTrackerPlugin(Plugin, name="pixel_tracker", titles="PixelTracker"):
    track_medium = Flag("TrackMedium")


class BoundaryPixelTrackerPlugin(Plugin, name="boundary_pixel_tracker", titles="BoundaryPixelTracker"):
    neighbor_order = Number("NeighborOrder", 1, sparse=True)


class SurfaceTrackerPlugin(Plugin, name="surface_tracker", titles="SurfaceTracker"):
    neighbor_order = Number("NeighborOrder", None)
    max_neighbor_order = Number("MaxNeighborOrder", None)
    max_neighbor_distance = Number("MaxNeighborDistance", None)

    def _changed(self, name: str) -> None:
        """The three are alternatives."""
        if self.spec_dict[name] is not None:
            self.spec_dict.update({other: None for other in self._parts if other != name})


class BoxWatcherSteppable(Steppable, name="box_watcher", titles="BoxWatcher"):
    pass


class PIFDumperSteppable(Steppable, name="pif_dumper", titles="PIFDumper"):
    pif_name = Text("PIFName")
    frequency = Number("@Frequency", 1, sparse=True)
