"""Columns of frames with full ductility: article 2.3 of Part II."""
