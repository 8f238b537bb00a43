"""Many scripts import this, and none calls it."""
