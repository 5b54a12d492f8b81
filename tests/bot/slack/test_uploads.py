import pytest

from reminders import register
from tests.support.helpers import DATA, many_contracts
from tests.support.user import fields_of, text_of


@pytest.fixture
def upload(user, slack):
    async def upload(content, host=slack.url):
        slack.downloads["list.csv"] = content
        file = {"name": "list.csv", "url_private": f"{host}/files/list.csv"}
        await user.submit(await user.open_form("/contract import"), files=[file])
        return user.view

    return upload


async def test_a_preview_comes_first(user, upload, store):
    preview = await upload((DATA / "contracts.csv").read_bytes())
    assert "5 new" in text_of(preview)
    assert await register.count(store) == 0
    await user.submit(preview)
    assert "Imported: 5 new" in text_of(user.view)
    assert await register.count(store) == 5


@pytest.mark.parametrize(("answer", "fee"), [({}, "44.85"), ({"fees": "signing"}, "62.19")])
async def test_the_form_asks_which_the_fees_are_with_today_chosen(user, slack, do, answer, fee):
    slack.downloads["list.csv"] = b"ref,family,fee,start\nX,cable,44.85,2016-05-01"
    file = {"name": "list.csv", "url_private": f"{slack.url}/files/list.csv"}
    await user.submit(await user.open_form("/contract import"), files=[file], **answer)
    await user.submit(user.view)
    assert (await do("/price X"))["values"] == {"fee": fee, "fee_sure": True}


async def test_a_long_file_shows_its_progress(upload, slack, monkeypatch):
    monkeypatch.setattr("bot.slack.listeners.uploads.SECONDS_BETWEEN_UPDATES", 0)
    await upload(many_contracts(1001).encode())
    assert "500 of 1,001 rows" in text_of(slack.called("views.update"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"ref,family\n" + b"X,nothing\n" * 500, "500 faults"),
        (lambda: b"x" * 10_000_001, "larger than 10 MB"),
        (lambda: None, "download_refused"),
    ],
)
async def test_a_bad_file_cannot_be_confirmed(upload, content, cause):
    view = await upload(content())
    assert cause in text_of(view)
    assert "submit" not in view


async def test_the_token_goes_to_no_other_host(upload, url):
    assert "foreign_host" in text_of(await upload(b"ref", host=url))


async def test_the_form_offers_the_template(user, slack):
    await user.press(await user.open_form("/contract import"), "template")
    assert [file["name"] for file in slack.files.values()] == ["fristbot-template.xlsx"]
    assert "files" in fields_of(user.view)
