"""Booking a one-off charge or a credit."""

from datetime import date

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.replies.reply import Then
from calculators.contracts.charges import OneOffBooked
from reminders import register
from reminders.storage.database import Actor
from tests.support.helpers import exported, import_files
from tests.support.user import text_of

pytestmark = pytest.mark.usefixtures("portfolio")
TODAY = "2026-12-21"


@pytest.fixture
def booked(store):
    async def booked(ref):
        events = (await register.get(store, ref)).events_of(OneOffBooked)
        return [(str(each.amount), each.text, str(each.on)) for each in events]

    return booked


@pytest.fixture
def reply_to(store):
    return lambda asked, language="en", me="U1": dispatch(
        asked, Request(store, Actor(me), language, me)
    )


def booking_buttons(reply):
    return [button for button in reply.buttons if button.command.topic == "book"]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("80 Zweite Anfahrt", ("80.00", "Zweite Anfahrt", TODAY)),
        (
            "-12,50 Kulanz: Router zu spät 3.11.2026",
            ("-12.50", "Kulanz: Router zu spät", "2026-11-03"),
        ),
        ('−12.50 "Ausfall 7.11.2026"', ("-12.50", "Ausfall 7.11.2026", TODAY)),
        ("-5 Ausfall 3.11.2026 bis 7.11.2026", ("-5.00", "Ausfall 3.11.2026 bis 7.11.2026", TODAY)),
        ('12 "Dose im Keller" 2026-12-01', ("12.00", "Dose im Keller", "2026-12-01")),
        ("5 € 2 Dosen am 3. Dezember 2026", ("5.00", "2 Dosen", "2026-12-03")),
        ("50 100 Meter Kabel gestern", ("50.00", "100 Meter Kabel", "2026-12-20")),
        ('on=2026-12-02 text="a b" amount=-5', ("-5.00", "a b", "2026-12-02")),
        ("betrag=5 text=Regie: 2 Std am=2.12.2026", ("5.00", "Regie: 2 Std", "2026-12-02")),
        ("5 on=2.12.2026 text=Regie", ("5.00", "Regie", "2026-12-02")),
        ("5 on=2.12.2026 Regie", ("5.00", "Regie", "2026-12-02")),
        ("1,200 Grabung", ("1200.00", "Grabung", TODAY)),
    ],
)
async def test_a_booking_is_read_as_it_is_typed(do, booked, words, expected):
    await do(f"/contract buchen C-401 {words}")
    assert await booked("C-401") == [expected]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("0 Dose", "is zero"),
        ("-0,00 Dose", "is zero"),
        ("0,005 Dose", "euros and cents"),
        ("12,505 Dose", "fractions of a cent"),
        ("-12.500 Dose", "fractions of a cent"),
        ("12", "`text` is missing"),
        ("12 2026-12-01", "`text` is missing"),
        ("12 Dose 31.2.2026", "no such day"),
        ("12 Dose on=bald", "must be a date"),
        ("12 " + "x" * 201, "longer than 200"),
    ],
)
async def test_a_faulty_booking_is_refused(ask, booked, words, cause):
    assert cause in (await ask(f"/contract book C-401 {words}"))["error"]
    assert await booked("C-401") == []


@pytest.mark.parametrize(
    ("ref", "said", "net", "gross"),
    [
        ("G-101", "is net", "60.00", "72.00"),
        ("S-201", "is net", "60.00", "72.00"),
        ("C-401", "is gross", "50.00", "60.00"),
    ],
)
async def test_the_amount_is_as_the_contract_states_prices(do, store, ref, said, net, gross):
    def deadlines(contract):
        return store.rulebook.deadlines(
            contract, store.context(), date(2026, 1, 1), date(2031, 1, 1)
        )

    before = deadlines(await register.get(store, ref))
    answer = await do(f"/contract book {ref} 60 Dose")
    assert said in answer["headline"]
    assert (answer["values"]["net"], answer["values"]["gross"]) == (net, gross)
    assert ("do not mention VAT" in text_of(answer["notes"])) == (ref == "S-201")
    assert deadlines(await register.get(store, ref)) == before
    for shown in ("show", "history"):
        assert "Booked € 60.00: Dose" in text_of(await do(f"/contract {shown} {ref}"))


@pytest.mark.parametrize("ref", ["G-101", "S-201", "C-401"])
async def test_a_day_before_the_contract_is_questioned(reply_to, booked, ref):
    question = await reply_to(f"/contract book {ref} 5 Dose 1.1.2015")
    assert question.asks_back
    assert await booked(ref) == []
    await reply_to(question.buttons[0].command)
    assert await booked(ref) == [("5.00", "Dose", "2015-01-01")]


async def test_a_day_after_the_end_is_fine_and_undo_takes_one_of_two_back(do, reply_to, booked):
    await do("/contract close C-401 2026-10-31")
    await do("/contract book C-401 5 Dose")
    second = await reply_to("/contract book C-401 5 Dose")
    assert "also booked" in second.answer.notes[0].render("en")
    assert len(await booked("C-401")) == 2
    await reply_to(second.buttons[0].command)
    assert await booked("C-401") == [("5.00", "Dose", TODAY)]


@pytest.mark.parametrize("format_", ["csv", "json", "xlsx", "workbook"])
async def test_bookings_survive_an_export_and_an_older_one(do, store, booked, format_):
    for words in ("-12,50 =1+1; <b>ö</b>", "5 Dose", "5 Dose"):
        await do(f"/contract book C-401 {words}")
    expected = await booked("C-401")
    export = await exported(store, format_)
    await do("/contract erase C-401 confirm=yes")
    assert (await import_files(store, export, add_erased=True)).stored
    assert await booked("C-401") == expected
    await do("/contract book C-401 7 Kabel")
    await import_files(store, export)
    assert await booked("C-401") == [*expected, ("7.00", "Kabel", TODAY)]


@pytest.mark.parametrize(
    ("asked", "amount", "text"),
    [
        ("/price G-101 trips=2", "166.66", "Zusätzliche Anfahrten: 2 × € 83,33 = € 166,66"),
        ("/price move C-401", "49.99", "Umzug des Anschlusses"),
        ("/price fees C-401 modem-swap", "49.99", "Einmalentgelt: 1 × Modemtausch"),
        (
            "/surcharge outage C-401 from=2026-11-03 to=2026-11-07",
            "-10.47",
            "Erstattung für den Ausfall von 03.11.2026 bis 07.11.2026",
        ),
    ],
)
async def test_an_answer_has_its_amount_as_a_button(reply_to, booked, asked, amount, text):
    [button] = booking_buttons(await reply_to(asked, "de"))
    await reply_to(button.command)
    [(stored, said, _day)] = await booked(button.command.ref)
    assert (stored, said.replace("\xa0", " ")) == (amount, text)
    assert (await reply_to(button.command, me="U2")).asks_back  # It was shared in a channel.
    assert len(await booked(button.command.ref)) == 1


@pytest.mark.parametrize(
    "asked",
    [
        "/price G-101",
        "/price gresten units=6 trips=2",
        "/price fees C-401",
        "/price fees C-401 dunning",
        "/price change C-401 to=150 bound=yes",
        "/surcharge outage C-401 from=2026-11-03 to=2026-11-03",
        "/surcharge G-101",
    ],
)
async def test_an_answer_with_nothing_to_book_has_no_button(reply_to, asked):
    reply = await reply_to(asked)
    assert (reply.refused, booking_buttons(reply)) == (False, [])


async def test_a_refund_of_an_unsure_fee_goes_through_the_form(reply_to):
    reply = await reply_to("/surcharge outage F-301 from=2026-11-03 to=2026-11-07")
    assert [button.then for button in booking_buttons(reply)] == [Then.FORM]


async def test_in_slack_a_double_click_and_a_replay_book_once(user, booked):
    answer = await user.type("/price move C-401")
    await user.press(answer, "Book")
    await user.press(answer, "Book")
    await user.type("/contract book C-401 5 Dose")
    await user.replay()
    form = await user.open_form("/contract book C-401")
    await user.submit(form, amount="-7,50", text="Kulanz 1.1.2027", on="2026-12-22")
    await user.replay()
    assert await booked("C-401") == [
        ("49.99", "Moving the connection", TODAY),
        ("5.00", "Dose", TODAY),
        ("-7.50", "Kulanz 1.1.2027", "2026-12-22"),
    ]
