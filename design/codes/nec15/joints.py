"""Joints of special moment frames: ACI 318-14, 18.8."""
