"""Where the nodes, ties and bars of each kind of region lie, and the loads on its truss."""
