"""An IfcPatch recipe. IfcPatch loads it by its file name, from the folder in IFCPATCH_RECIPE_DIR."""

import logging
import tempfile
from pathlib import Path

import ifcopenshell

import armado


class Patcher:
    def __init__(self, file: ifcopenshell.file, logger: logging.Logger, project: str = "") -> None:
        """Design the concrete of a model, and add its bars and the status of each member.

        :param project: The path of an armado project file. Without one, stated defaults hold.
        """
        self.file, self.logger, self.project = file, logger, project

    def patch(self) -> None:
        result = armado.design(self.file, self.project or None)
        for failure in result.failures:
            self.logger.warning("%s", failure)
        for member in result.members:
            if member.status in ("fails", "not_designed"):
                self.logger.warning("%s %s: %s", member.mark, member.status, member.reason)
        with tempfile.TemporaryDirectory() as scratch:
            self.file_patched = ifcopenshell.open(result.write_ifc(Path(scratch, "reinforced.ifc")))
