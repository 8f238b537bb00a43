"""What stands behind CompuCell3D's names: the way to the engine, and the mirrors that save round trips to it."""
