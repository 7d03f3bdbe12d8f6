"""The bars that the ties of a region need: `sizes` in a region of its own, `spans` in a beam line."""
