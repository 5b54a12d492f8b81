import pytest

from calculators.rulebook import services_of
from reminders import register
from tests.support.user import text_of

LIST = "Teilnehmer;Adresse;Tür;Los\nZauner;Augasse 2;1;1.3.2026\nZauner;Ring 4;1;1.3.2026"


@pytest.fixture
async def upload(user, slack, do):
    await do('/contract add G-1 gresten units=4 owner=U1 connected=2026-01-12 site="Augasse 2"')
    for unit in "12":
        await do(f"/contract isp G-1 unit={unit} isp=Tal start=2026-02-01")

    async def upload(content=LIST, **answers):
        slack.downloads["list.csv"] = content.encode()
        file = {"name": "list.csv", "url_private": f"{slack.url}/files/list.csv"}
        return await user.submit(await user.open_form("/contract import"), files=[file], **answers)

    return upload


@pytest.fixture
async def reminder(upload, user, slack, scheduler):
    await upload(isp="tal", complete="2026-11-30")
    assert "lacks 1 running service of 2" in text_of(user.view)
    await user.submit(user.view)
    await scheduler.run_pass()
    [message] = [each for each in slack.messages if "lacks Unit 2" in text_of(each)]
    assert message["channel"] == "DU1"
    return message


async def test_the_reminder_opens_the_form_for_the_last_day(reminder, user, store, do):
    await user.press(reminder, "Last day of Unit 2")
    await user.submit(user.view, end="2026-10-31")
    service = services_of(await register.get(store, "G-1"))[1]
    assert (service.isp, str(service.start), str(service.end)) == (
        "Tal",
        "2026-02-01",
        "2026-10-31",
    )
    assert "lacks Unit 2" not in str(await do("/deadlines G-1"))


async def test_the_reminder_takes_the_answer_that_it_still_runs(reminder, user, do):
    assert "lacks Unit 2" in str(await do("/deadlines G-1"))
    await user.press(reminder, "Unit 2 still runs")
    assert "lacks Unit 2" not in str(await do("/deadlines G-1"))


async def test_a_complete_list_needs_its_isp(upload):
    assert "isp" in (await upload(complete="2026-11-30"))["errors"]


async def test_a_site_and_a_column_are_chosen_once_and_no_name_is_shown(upload, user, do, store):
    await do('/contract add G-2 gresten units=4 site="Augasse 2"')
    await upload(LIST.replace("2;1;", "2;4;"), isp="Tal")
    assert "Import now" not in text_of(user.view)
    await user.submit(user.view, **{"site-Augasse 2": "G-2"})
    await user.press(user.view, "Assign columns")
    assert "Zauner" not in text_of(user.view)
    await user.submit(user.view, **{"column-isp/los": "start"})
    await user.submit(user.view)
    await upload(LIST.replace("2;1;", "2;3;"), isp="Tal")
    await user.submit(user.view)
    units = [each.unit for each in services_of(await register.get(store, "G-2"))]
    assert units == ["Top 3", "Top 4"]
