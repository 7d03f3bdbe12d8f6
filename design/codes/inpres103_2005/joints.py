"""Joints of beams and columns: article 2.4 of Part II."""
