"""The calculation report: one HTML file that needs nothing else.

`page` fills the template with the whole building's `actions`. `members`, `solids` and `plots` give the data
from which the page's script draws the model, and a member's checks when they are asked for.
"""

from drawing.report.page import write_report

__all__ = ["write_report"]
