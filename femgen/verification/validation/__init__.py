"""The 23 published tests of Chhoeng's thesis, solved again. `femgen.validate` is the way in."""
