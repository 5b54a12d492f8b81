from functools import cache

import pytest

from calculators.rulebook import Rulebook, load_terms
from tests.releases.pinned import RELEASES


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    """A module about one release overrides this."""
    return request.param


@pytest.fixture
def rulebook(release):
    return _rulebook_of(release)


@cache
def _rulebook_of(release):
    return Rulebook(load_terms(release.folder / "own-terms"))
