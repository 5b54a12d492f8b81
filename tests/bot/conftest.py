import pytest

from tests.support.helpers import reminders_in

SITE = "gresten,12,2026-01-29,2026-03-02"


@pytest.fixture
def sites(fristbot, travel, tmp_path):
    """From a Tuesday on, each of these owners has ISP contracts due on 29 January 2027."""
    travel("2026-12-22 10:00")

    async def sites(*owners):
        rows = [f"G-{owner},Hof Nord,{owner},{SITE}" for owner in owners]
        file = tmp_path / "sites.csv"
        file.write_text("\n".join(["ref,customer,owner,family,units,connected,wired", *rows]))
        assert (await fristbot.run("import", file)).status == 0
        return sorted((f"D{owner}", f"G-{owner}", "isp-signup", "2027-01-29") for owner in owners)

    return sites


@pytest.fixture
def posted(slack):
    return lambda: sorted(reminders_in(slack.messages))
