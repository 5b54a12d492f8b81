"""The check of invoices in Slack: its form, a dropped file, its buttons and corrections."""

import pytest

from tests.support.user import fields_of, text_of

HEADER = "Vertrag;Zeitraum;Text;Brutto\n"


@pytest.fixture(autouse=True)
async def raised(do):
    await do('/contract add A cable customer="<!channel>" fee=60 fee-year=2025 start=2022-02-10')
    await do("/contract apply A year=2026 on=2026-08-01")


@pytest.fixture
def file(slack):
    def file(content, name="list.csv"):
        slack.downloads[name] = content.encode()
        return {"name": name, "url_private": f"{slack.url}/files/{name}"}

    return file


async def test_the_form_leads_to_a_message_with_the_findings_and_a_spreadsheet(user, slack, file):
    form = await user.open_form("/price check")
    await user.submit(form, files=[file(f"{HEADER}A;08/2026;Grundentgelt;60,00")])
    assert "Billed too little: € 1.75 net" in text_of(user.view)
    message = slack.messages[-1]
    assert "An increase is not billed" in text_of(message)
    assert "<!channel>" not in text_of(message)
    assert [each["name"] for each in slack.files.values()] == ["fristbot-check-2026-12-21.xlsx"]
    await user.press(message, "Follow-up")
    assert "Invoice for August 2026: An increase is not billed" in text_of(user.view)


@pytest.mark.parametrize(
    ("rows", "button"),
    [
        ("B;09/2026;Grundentgelt;62,10", "Record the increase"),
        ("B;02/2026;Grundentgelt;60,00", "Book the difference"),
        ("A;09/2026;Grundentgelt;62,10", "Record the end"),
    ],
)
async def test_a_finding_s_form_mends_the_register_as_it_opens(user, do, file, rows, button):
    await do("/contract add B cable fee=60 fee-year=2025 start=2022-02-10")
    if button != "Record the end":
        await do("/contract close A ended=2026-01-31")
    message = await user.write("", subtype="file_share", files=[file(HEADER + rows)])
    await user.press(message, button)
    await user.submit(user.view)
    again = await user.write("", subtype="file_share", files=[file(HEADER + rows)])
    assert "No difference" in text_of(again)


async def test_an_unknown_contract_s_form_has_its_reference(user, file):
    content = f"{HEADER}A;09/2026;Grundentgelt;62,10\nX-9;09/2026;Grundentgelt;5"
    await user.press(await user.write("", files=[file(content)]), "Add contract")
    assert fields_of(user.view)["ref"]["element"]["initial_value"] == "X-9"


async def test_a_dropped_file_is_checked(user, file):
    content = f"{HEADER}A;08/2026;Grundentgelt;62,10"
    message = await user.write("", subtype="file_share", files=[file(content)])
    assert "No difference: 1 contract is billed as owed" in text_of(message)


async def test_a_question_is_answered_although_its_file_is_no_invoice(user, file):
    message = await user.write("/price A", subtype="file_share", files=[file("Notiz", "a.txt")])
    assert "€ 62.10" in text_of(message)


async def test_a_text_s_sorting_can_be_corrected_and_is_remembered(user, slack, file):
    content = f"{HEADER}A;08/2026;Grundentgelt;62,10\nA;08/2026;Grundentgelt TV;9,90"
    message = await user.write("", subtype="file_share", files=[file(content)])
    assert "Billed too much: € 8.25" in text_of(message)
    await user.press(message, "Correct columns or texts")
    await user.submit(user.view, **{"text-grundentgelt tv": "other"})
    assert "No difference" in text_of(slack.messages[-1])
    again = await user.write("", subtype="file_share", files=[file(content)])
    assert "No difference" in text_of(again)


async def test_a_column_that_is_not_recognised_can_be_assigned(user, slack, file):
    content = "Vertrag;Zeitraum;Text;Kröten\nA;08/2026;Grundentgelt;62,10"
    message = await user.write("", subtype="file_share", files=[file(content)])
    assert ":warning:" in text_of(message)
    await user.press(message, "Correct columns or texts")
    await user.submit(user.view, **{"column-kroten": "gross"})
    assert "No difference" in text_of(slack.messages[-1])


async def test_references_are_taken_from_a_contract_account(user, do, file):
    await do("/contract add K-17 cable fee=60 fee-year=2025 start=2022-02-10")
    content = "Vertragskonto;Kundennr;Zeitraum;Brutto\nK-17;99;08/2026;60\nA;98;08/2026;62,10"
    assert "No difference" in text_of(await user.write("", files=[file(content)]))


async def test_the_import_refuses_invoice_lines_and_offers_the_check(user, slack, file, do):
    content = f"Rechnungsnr;Rechnungsdatum;{HEADER}R1;01.08.2026;A;08/2026;Grundentgelt;60,00"
    await user.submit(await user.open_form("/contract import"), files=[file(content)])
    assert "Import now" not in text_of(user.view)
    await user.press(user.view, "Check the invoices")
    assert "An increase is not billed" in text_of(slack.messages[-1])
    assert (await do("/price A"))["values"]["fee"] == "62.10"
