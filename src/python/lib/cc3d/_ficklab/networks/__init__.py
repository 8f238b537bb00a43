"""Reaction networks on libroadrunner. A model is compiled once; each of its networks is only a list of numbers."""
