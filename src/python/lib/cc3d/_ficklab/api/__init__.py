"""The parts of a steppable, side by side. None keeps anything of its own."""
