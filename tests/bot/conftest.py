import pytest

from bot.settings import Settings
from reminders.storage.store import Store
from tests.support.helpers import import_files

SITE = "gresten,12,2026-01-29,2026-03-02"


@pytest.fixture
def sites(database_url, rulebook, travel):
    """From a Tuesday on, each of these owners has ISP contracts due on 29 January 2027."""
    travel("2026-12-22 10:00")

    async def sites(*owners):
        rows = [f"G-{owner},Hof Nord,{owner},{SITE}" for owner in owners]
        text = "\n".join(["ref,customer,owner,family,units,connected,wired", *rows])
        # Opened only now, as a test may want its servers to meet an empty database.
        async with Store.open(database_url, rulebook, Settings().remind_at) as store:
            assert (await import_files(store, text)).stored
        return sorted((f"D{owner}", f"G-{owner}", "isp-signup", "2027-01-29") for owner in owners)

    return sites
