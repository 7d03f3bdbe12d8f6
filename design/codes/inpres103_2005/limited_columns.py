"""Columns of frames with limited ductility: article 7.3.3 of Part II."""
