"""Where detailing and verification meet: the order in which cages are made, tried and moved.

`untangling.reinforce_clear` is the whole of it, and `structure.verify` gives the checks of any bars.
"""
