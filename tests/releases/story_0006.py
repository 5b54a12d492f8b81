"""Ten months in an office that runs the release at 7ffccd6, played from the outside only."""

from functools import partial
from io import BytesIO

from docx import Document

from tests.releases.story_0001 import about, types
from tests.support.processes import eventually
from tests.support.user import User, text_of

SETTINGS = {"FRISTBOT_LETTER_TEMPLATE": "letterhead.docx"}
LAST_MOMENT = "2026-12-21 09:00"
LATER_MOMENTS = ("2026-12-21 10:00", "2026-12-28 10:00", "2027-01-13 10:00")
OFFICE_LIST = """\
Akt;Wer;Vertragsart;Betreuer;Obolus;Vertragsbeginn;Laufzeit;Adresse
C-1;Anschluss Baden 17;Kabel;Innendienst;62,80;03.10.2016;0;Hauptplatz 17, 2500 Baden
C-2;Anschluss Baden 19;Kabel;Innendienst;50,00;01.06.2023;0;Hauptplatz 19, 2500 Baden
C-3;Anschluss Baden 21;Kabel;Innendienst;100,00;01.06.2024;0;Hauptplatz 21, 2500 Baden
"""
ASSIGNED = {"column-akt": "ref", "column-wer": "customer", "column-obolus": "fee"}
FILES = {
    "sites.csv": """\
ref,customer,family,owner,consumer,units,accepted,requested,connected,wired,missed
G-1,Wohnanlage Mühlbach,gresten,U1,no,6,2025-09-02,2025-11-17,2026-01-20,2026-02-04,
G-2,"=Hof ""Süd"", <Stiege> 2",gresten,U2,no,12,,,2025-06-28,2025-08-01,
G-3,Hof West,gresten,U1,no,8,,,2025-05-03,,wiring
G-4,Hof West,gresten,U2,no,4,,,2025-01-27,2025-02-10,
""",
    "schools.csv": """\
ref,customer,family,owner,fee,months,activated,billing
S-1,Schulzentrum Öd,sorglos,U1,1050,36,2024-03-12,quarterly
S-2,Schule am Bach,sorglos,U2,1000,36,2023-03-15,quarterly
""",
    "lines.csv": """\
ref,customer,family,owner,consumer,tariff,fee,fee_year,start,months
F-1,Anschluss Größing 4,ftth,u3@example.org,yes,gigakraft 250,42,2025,2025-01-28,24
F-2,Anschluss Größing 6,ftth,U1,yes,,42,2025,2024-10-01,24
F-3,Anschluss Größing 8,ftth,U2,yes,,42,,2026-02-01,36
F-4,Anschluss Größing 10,ftth,U2,no,,42,,2026-01-15,24
C-4,Anschluss Baden 23,cable,U2,yes,,30,,2022-08-01,0
C-5,Anschluss Baden 25,cable,U2,yes,,30,2025,2024-08-01,0
C-6,Anschluss Baden 27,cable,U2,yes,,35,2025,2024-08-01,0
B-1,Anschluss Ybbs 1,beispielnetz,U3,yes,Netz 300,,,2026-02-15,12
""",
}
QUESTIONS = (
    "/fristbot settings",
    "/surcharge due",
    "/surcharge G-1",
    "/term B-1",
    *(f"/price {ref}" for ref in ("C-1", "C-2", "C-3", "C-4", "F-1", "F-2", "S-2")),
    "/price C-1 on=2026-04-30",
    "/contract letter C-1 kind=index year=2026",
)
ANSWERS_WITH_BUTTONS = ("/surcharge 6 2", "/term F-1", "/contract G-1", "/deadlines 400")
PREVIEWS = {
    "run": "/valuation run year=2026 on=2026-12-01",
    "erase": "/contract erase G-3",
    "settle": "/contract settle before=2026-12-01 as=waived",
    "fees": "/contract fees signing",
    "undo all": "/fristbot undo",
    "notice": "/contract notice F-2 given=2026-12-10",
}


async def play(fristbot, slack, session, travel):
    """It ends with open previews, and posts that are sent, in doubt and waiting.

    Returns the replies whose buttons nobody has pressed, by name.
    """
    travel("2026-03-10 10:00")
    server = await fristbot.serve()
    someone = partial(User, session, server.url, slack, settle=server.drained)
    first, second = someone("U1"), someone("U2")

    async def on(moment):
        travel(moment)
        fristbot.clock_moved()
        await server.drained()

    await _set_up(fristbot, slack, first)
    replies = {"feed": await first.type("/deadlines feed team=yes")}
    path = replies["feed"]["text"].partition("example.org")[2].partition(".ics")[0]
    assert (await server.get(f"{path}.ics"))[0] == 200

    await on("2026-03-11 10:00")
    preview = await first.type("/valuation run year=2026 on=2026-05-01 except=C-3,C-5,C-6,F-2")
    await first.press(preview, "Apply all")
    await types(second, "/contract apply C-5 year=2026 on=2026-06-01 rate=2", "/contract skip F-2")

    await on("2026-09-15 10:00")
    await _events(first, second)

    await on("2026-12-15 10:00")
    await second.press(about(slack, "U2", "G-4"), "Waive")
    await types(first, "/contract notice F-2 given=2026-11-30", "/contract letter F-2 kind=notice")
    await types(second, "/contract edit C-6 fee-on=2027-02-01 fee-year=")
    await types(first, "/deadlines add C-1 2026-12-21 Rückruf")
    await types(second, "/deadlines add C-5 2026-12-21 Rückruf")
    replies["added"] = await second.type('/contract add N-1 gresten customer="Hof Neu" units=5')
    replies["changed"] = await second.type("/contract edit G-2 units=14")
    replies["handed over"] = await first.type("/contract handover from=U3 to=U2")
    for name, line in PREVIEWS.items():
        replies[name] = await first.type(line)
    replies["proposal"] = await first.write("Schulzentrum Öd hat heute gekündigt")
    await server.stop()

    travel(LAST_MOMENT)
    slack.fail("chat.postMessage", None, "drop", "token_revoked")
    server = await fristbot.serve(FRISTBOT_TICK_SECONDS="600")
    await eventually(lambda: server.metric("fristbot_token_dead"))
    await server.stop()
    return replies


async def _set_up(fristbot, slack, user):
    await types(user, "/fristbot channel gresten CFIBRE", "/contract template letter")
    letterhead = Document(BytesIO([*slack.files.values()][-1]["content"]))
    letterhead.sections[0].header.paragraphs[0].text = "Netz Süd GmbH"
    letterhead.save(fristbot.folder / SETTINGS["FRISTBOT_LETTER_TEMPLATE"])
    for name, text in FILES.items():
        (fristbot.folder / name).write_text(text, encoding="utf-8")
    result = await fristbot.run("import", *FILES)
    assert result.status == 0, result
    await _upload(slack, user)


async def _upload(slack, user):
    """Each step waits for the modal that ends it, as the work goes on after the acknowledgement."""

    async def submit(until, **values):
        await user.submit(user.view, **values)
        await eventually(lambda: until in text_of(user.view))

    slack.downloads["list.csv"] = OFFICE_LIST.encode()
    await user.open_form("/contract import")
    file = {"name": "list.csv", "url_private": f"{slack.url}/files/list.csv"}
    await submit("column-akt", files=[file])
    await submit("owner-innendienst", **ASSIGNED)
    await submit("3 new", **{"owner-innendienst": "U1"})
    await submit("Imported")


async def _events(first, second):
    await types(
        first,
        '/contract isp G-1 unit="Top 1" isp="ISP A" start=2026-05-11 live=2026-05-20',
        '/contract isp G-1 unit="Top 2" isp="ISP A" start=2026-05-11 end=2026-09-30',
        '/contract isp G-1 unit="Top 2" isp="ISP B" start=2026-09-10 live=2026-10-01',
        "/contract tariff C-2 tariff=300+tvl on=2026-10-01",
        "/contract renew C-1 start=2026-11-01 months=12",
        "/contract note G-1 Hausverwaltung ruft zurück",
        "/deadlines add G-1 2027-01-12 Hausverwaltung anrufen",
        "/contract edit S-1 fee=1100",
        "/contract undo S-1",
    )
    await types(
        second,
        "/contract notice S-2 given=2026-09-15",
        "/contract close F-4 ended=2026-09-30 cause=none",
        "/contract notice F-3 given=2026-09-15",
        "/contract invoiced G-2 amount=500 number=2026-114",
        "/contract letter G-2 kind=claim",
        "/deadlines add G-2 2026-10-01 Rechnung nachfassen",
        "/deadlines done G-2 follow-up",
    )
