"""Sizing of the columns of a ductile frame.

Their bars lap at mid-height, so one set of bars serves both sides of a joint. `catalogue` lists the layouts
of a section, `fitness` says how near each comes to what an end asks, `choice` takes the lightest for a whole
stack, and `hoops` gives each zone its hoops.
"""
