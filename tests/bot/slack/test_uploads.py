import re

import pytest

from reminders import register
from tests.support.helpers import DATA, everything_in, many_contracts, rows_of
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
async def test_a_bad_file_cannot_be_confirmed_and_leads_back(user, upload, content, cause):
    view = await upload(content())
    assert cause in text_of(view)
    assert "Import now" not in text_of(view)
    await user.press(view, "Upload another file")
    assert "files" in fields_of(user.view)


async def test_the_token_goes_to_no_other_host(upload, url):
    assert "foreign_host" in text_of(await upload(b"ref", host=url))


async def test_the_form_offers_the_template(user, slack):
    await user.press(await user.open_form("/contract import"), "template")
    assert [file["name"] for file in slack.files.values()] == ["fristbot-template.xlsx"]
    assert "files" in fields_of(user.view)


@pytest.fixture
def colleagues(slack):
    for id_, name in (("U2", "Anna Berger"), ("U3", "Jörg Steiner"), ("U4", "Eva Steiner")):
        slack.users[id_] = {"profile": {"real_name": name, "email": f"{id_.lower()}@example.at"}}


OFFICE_LIST = b"""Akt;Kunde;Betreuer;Zahlt;Beginn
A-1;Huber;Berger, Anna;50;1.5.2021
A-2;Maier;J. Steiner;40;1.5.2022
A-3;Gruber;Steiner;30;1.5.2023"""


async def test_what_is_left_is_assigned_in_the_preview_and_remembered(
    user, upload, store, colleagues
):
    await user.submit(await upload(OFFICE_LIST), **{"column-akt": "ref", "column-zahlt": "fee"})
    assert "cannot tell who “Steiner” is" in text_of(user.view)
    await user.submit(user.view, family="cable", **{"owner-steiner": "U4"})
    assert "€ 50.00" in text_of(user.view)
    assert await register.count(store) == 0
    await user.submit(user.view)
    stored = [(c.owner, c.fee) for c in await everything_in(store)]
    assert stored == [("U2", 50), ("U3", 40), ("U4", 30)]
    assert "3 unchanged" in text_of(await upload(OFFICE_LIST))


async def test_edits_are_kept_unless_the_button_is_pressed(user, upload, store, do):
    content = b"ref,family,customer,fee,start\nX,cable,Huber,50,2021-05-01"
    await user.submit(await upload(content))
    await do("/contract edit X customer=Gruber")
    preview = await upload(content)
    assert "1 unchanged; 1 conflict" in text_of(preview)
    await user.press(preview, "Overwrite")
    assert (await register.get(store, "X")).customer == "Gruber"
    await user.submit(user.view)
    assert (await register.get(store, "X")).customer == "Huber"


async def test_a_change_after_the_preview_gives_a_new_one(user, upload, store, portfolio, do):
    preview = await upload(b"ref,customer\nC-401,Huber")
    await do("/contract edit C-401 owner=U7")
    await user.submit(preview)
    assert "has changed since the preview" in text_of(user.view)
    assert "*Preview, nothing is stored yet" in text_of(user.view)
    assert (await register.get(store, "C-401")).customer != "Huber"
    await user.submit(user.view)
    assert (await register.get(store, "C-401")).customer == "Huber"


async def test_a_long_list_of_changes_comes_as_a_file(upload, slack):
    await upload(many_contracts(30).encode())
    [file] = slack.files.values()
    assert len(rows_of(file["content"])) == 31


@pytest.mark.parametrize("locale", ["de-DE", "en-US"])
async def test_the_workbook_has_names_and_imports_again(
    user, upload, slack, portfolio, do, colleagues, locale
):
    slack.users["U1"] = {"locale": locale}
    await do("/contract edit C-401 owner=U2 kanal=#team")
    await user.type("/contract export workbook")
    [file] = slack.files.values()
    header, *rows = rows_of(file["content"])
    row = dict(zip(header, next(row for row in rows if row[0] == "C-401"), strict=True))
    owner, fee = ("Betreuer", "Entgelt heute") if locale == "de-DE" else ("Owner", "Fee today")
    assert (row[owner], str(row[fee])) == ("Anna Berger", "62.8")
    assert re.search("0 (changed|geändert), 5 ", text_of(await upload(file["content"])))


async def test_a_guessed_column_that_is_doubted_is_confirmed_in_one_step(user, upload):
    content = b"ref;family;fee;start;Cancellation Date\nA;ftth;40;1.5.2021;28.2.2027"
    preview = await upload(content)
    assert "lies in the future" in text_of(preview)
    (column,) = (name for name in fields_of(preview) if name.startswith("column-cancel"))
    await user.submit(preview, **{column: "notice_given"})
    assert "1 new" in text_of(user.view)
