"""A small picture of a bar's shape, with its legs lettered, for a cell of the workbook."""

import io
from collections.abc import Hashable
from string import ascii_uppercase

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from design.detailing.shapes import Shape
from design.model.units import Array

WIDTH, HEIGHT = 300, 120
"""In pixels. It is shown at half this."""
_MARGIN = 24


def outline_of(shape: Shape) -> Array:
    """Long legs are drawn short, so that hooks can be seen; a closed hoop stays closed."""
    if shape.ring_diameter:
        angles = np.linspace(0, 2 * np.pi, 33)
        return np.column_stack([np.cos(angles), np.sin(angles)])
    steps = np.diff(shape.outline, axis=0)
    lengths = np.hypot(*steps.T)
    # A few sizes only, so that bars of one shape share a picture.
    drawn = 1.5 ** np.round(np.log(np.clip(lengths / lengths.max(), 0.05, 1.0) ** 0.55) / np.log(1.5))
    return np.vstack([[0.0, 0.0], np.cumsum(steps * (drawn / lengths)[:, None], axis=0)])


def likeness(shape: Shape) -> Hashable:
    return (np.round(outline_of(shape), 1) + 0.0).tobytes()


def sketch(shape: Shape) -> io.BytesIO:
    points = outline_of(shape) * [1, -1]
    low, size = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-6)
    scale = min((WIDTH - 2 * _MARGIN) / size[0], (HEIGHT - 2 * _MARGIN) / size[1])
    points = (points - low - size / 2) * scale + [WIDTH / 2, HEIGHT / 2]
    image = Image.new("L", (WIDTH, HEIGHT), 255)
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(17)
    pen.line([tuple(point) for point in points.tolist()], fill=0, width=4, joint="curve")
    for letter, start, end in zip(
        "" if shape.ring_diameter else ascii_uppercase, points, points[1:], strict=False
    ):
        middle, side = (start + end) / 2, np.array([end[1] - start[1], start[0] - end[0]])
        side *= (13 if side @ (middle - points.mean(axis=0)) >= 0 else -13) / np.hypot(*side)
        x, y = (middle + side).tolist()
        pen.text((x, y), letter, fill=0, font=font, anchor="mm")
    picture = io.BytesIO()
    image.save(picture, "PNG")
    return picture
