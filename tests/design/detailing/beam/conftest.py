import pytest

from design.sections.truss.spans import DeepSpan


@pytest.fixture
def no_trusses(monkeypatch):
    """Deep spans are left out, as they are in an earthquake."""
    monkeypatch.setattr(DeepSpan, "of", lambda *_: None)
