import gc
import os

import pytest
import time_machine
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from tests.support.helpers import START, vienna
from tests.support.processes import OUR_SETTINGS

pytest_plugins = [
    "pytester",
    "tests.fixtures.quick",
    "tests.fixtures.register",
    "tests.fixtures.slack",
]

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
    max_examples=int(os.environ.get("EXAMPLES", "150")),
)
hypothesis_settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.get_closest_marker("long"))


def pytest_configure():
    gc.set_threshold(50_000)  # At the default, collecting takes a tenth of ``make quick``.


def pytest_collection_finish():
    gc.freeze()  # The collector need not walk all libraries and tests again and again.


@pytest.fixture(autouse=True)
def _isolated(monkeypatch, tmp_path):
    """No test sees the developer's settings or data."""
    for name in [name for name in os.environ if name.startswith(OUR_SETTINGS)]:
        monkeypatch.delenv(name)
    for name in ("HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "user-data"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def travel():
    """It is Monday, 21 December 2026, ten o'clock in Vienna, until a test travels on."""
    with time_machine.travel(vienna(START), tick=True) as traveller:
        yield lambda text: traveller.move_to(vienna(text))
