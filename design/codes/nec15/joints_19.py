"""Joints of special moment frames: ACI 318-19, 18.8."""
