"""The mechanics of struts and ties, which sizing and verification share.

`ground` lists the struts that may exist, and `statics` chooses the truss of least tie steel among them.
`zones` gives the areas of struts and nodes, and `bond` how much of a bar is anchored. `spans` lays a truss in
a deep span of a beam line.
"""
