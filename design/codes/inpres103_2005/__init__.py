"""INPRES-CIRSOC 103: frames to Part II of 2005, under the action of Part I of 2018.

A module whose name starts with `limited_` holds chapter 7, which changes a few clauses of chapter 2.
"""
