"""What each span of a beam line needs, before any bar is chosen.

`envelope` gives the factored forces and `scope` says which spans the sectional method does not cover.
`flexure`, `shear`, `torsion` and `deflection` turn forces into areas of steel along the span, and `needs`
sums them for one face. In a ductile frame, `redistribution` evens out the moments of the earthquake, and
`hinges` adds what the yielding of the span asks for.
"""
