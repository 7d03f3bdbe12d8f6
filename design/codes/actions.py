"""The regulations that give the earthquake and the wind, by the names of the project file."""

from design.codes import cirsoc102_25, cirsoc102_2005
from design.codes.chapters.action import SeismicAction
from design.codes.chapters.wind import WindCode
from design.codes.inpres103_1991 import action as for_1991
from design.codes.inpres103_2005 import action as inpres103
from design.codes.nec15 import action as nec15

SEISMIC_ACTIONS: dict[str, SeismicAction] = {
    "inpres103-2005": inpres103,
    "inpres103-1991": for_1991,
    "nec15": nec15,
}
WIND_CODES: dict[str, WindCode] = {"cirsoc102-2005": cirsoc102_2005, "cirsoc102-25": cirsoc102_25}
