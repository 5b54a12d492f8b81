import pytest

from calculators.rulebook import Rulebook, load_terms
from tests.releases.pinned import FOLDER


@pytest.fixture(scope="package")
def rulebook():
    return Rulebook(load_terms(FOLDER / "own-terms"))
