"""Sizing of pads and strips.

`demand` finds the steel that each band needs, `mats` and `links` choose bars, and `cage` lays them out.
"""
