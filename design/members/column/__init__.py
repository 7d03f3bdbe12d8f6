"""Sizing of columns: which bars and ties each lift gets.

`layout` lists the arrangements that fit (`limbs` for an L, a T or a cross), `ties` gives each its ties or
spiral, `continuity` and `anchorage` say how its bars end, and `sizing` takes the lightest that is strong
enough.
"""
