"""Capacity design: what the placed bars can deliver, and so what their neighbours must withstand."""
