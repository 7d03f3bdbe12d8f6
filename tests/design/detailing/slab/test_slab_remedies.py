"""The advice for a failing slab holds when the slab is analysed anew."""

from design.messages import slab_bars as say
from design.remedies.slab import deck_remedies
from tests.design.detailing.slab import decks
from tests.design.detailing.slab.decks import RULES, Slab, clamped, loaded


def advice(slab):
    failed = slab.failed()
    assert failed
    return deck_remedies(slab.deck, slab.forces, failed, RULES)["slab"]


def test_a_slender_panel_is_given_a_thickness_that_passes():
    remedy = advice(Slab.of(*loaded(decks.on_beams([0, 6000], [0, 6000], 100), live=3)))
    assert remedy.text is say.THICKER
    h = dict(remedy.values)["h"]
    assert 100 < h <= 180
    assert not Slab.of(*loaded(decks.on_beams([0, 6000], [0, 6000], h), live=3)).failed()


def test_a_slab_too_thin_for_links_is_offered_drop_panels():
    slab = Slab.of(*clamped(decks.flat([0, 4500], [0, 4500], 170, side=250, overhang=1700), live=5))
    remedy = advice(slab)
    assert remedy.text is say.EITHER
    assert dict(remedy.values)["second"].text is say.DROP_PANELS
    assert "ábacos" in remedy.render("es")


def test_a_hopeless_slab_is_told_so():
    remedy = advice(Slab.of(*clamped(decks.balcony(reach=6000, thickness=100), live=10)))
    assert remedy.text is say.NO_THICKNESS
