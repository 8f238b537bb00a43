"""What CompuCell3D has in C++."""
