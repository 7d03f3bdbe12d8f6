"""NEC-15 of Ecuador: its own action, and the special moment frames of ACI 318, chapter 18.

A module whose name ends in `_19` holds ACI 318-19; the one without that ending, ACI 318-14.
"""
