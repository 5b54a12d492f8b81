"""Four weeks in an office that runs the release at c6afaab, played from the outside only."""

from functools import partial

from tests.support.processes import eventually
from tests.support.user import User, text_of

LAST_MOMENT = "2026-12-21 09:00"
LATER_MOMENTS = ("2026-12-21 10:00", "2026-12-21 11:00", "2026-12-28 10:00", "2027-01-13 10:00")
FILES = {
    "sites.csv": """\
ref,customer,family,owner,consumer,units,accepted,requested,connected,wired,missed
G-1,Wohnanlage Mühlbach,gresten,U1,no,6,2025-09-02,2025-11-17,2026-01-20,2026-05-04,
G-2,"=Hof ""Süd"", <Stiege> 2",gresten,U2,no,12,2026-04-08,2026-05-04,2026-06-28,,
G-3,Hof Nord,gresten,U4,yes,4,2026-09-01,2026-10-15,,,
G-4,Hof West,gresten,U1,no,8,,,2025-11-03,,wiring
G-5,Hof Ost,gresten,U2,no,4,,,2026-01-27,2026-02-10,
""",
    "services.csv": """\
ref,unit,isp,start,end
G-1,Top 1,ISP A,2026-05-11,
G-1,Top 2,ISP A,2026-05-11,2026-09-30
G-1,Top 2,ISP B,2026-10-01,
""",
    "schools.csv": """\
ref,customer,family,owner,fee,months,activated,base_ends,billing,clause,ended,closed,watch
S-1,Schulzentrum Öd,sorglos,U1,1050,36,2024-03-12,2025-01-31,quarterly,VPI2020 5%,,,yes
S-2,Schule am Bach,sorglos,U2,1000,36,2022-03-15,,,,2025-03-31,2028-12-31,
""",
    "lines.csv": """\
ref,customer,family,owner,channel,consumer,tariff,fee,fee_year,start,months,billed_2024
F-1,Anschluss Größing 4,ftth,u3@example.org,,yes,gigakraft 250,,,2025-01-28,24,
F-2,Anschluss Größing 6,ftth,U1,,yes,,42,,2024-10-01,24,
C-1,Anschluss Baden 17,cable,U1,,yes,gigakraft 250 + TV M,62.80,2025,2016-10-03,0,7.5
C-2,Anschluss Baden 19,cable,U2,,no,,50,2025,2023-06-01,0,
C-3,Anschluss Baden 21,cable,,CCABLE,yes,,100,2025,2024-06-01,0,
C-4,Anschluss Baden 23,cable,U2,,yes,,30,,2025-08-01,0,
C-5,Anschluss Baden 25,cable,U2,,yes,,30,,2025-08-01,0,
B-1,Anschluss Ybbs 1,beispielnetz,U3,,yes,Netz 300,,,2026-03-15,12,
""",
}
SETTINGS = {}
QUESTIONS = (
    "/fristbot settings",
    "/valuation index fee=500 series=VPI2015 from=2016-01 to=2026-11",
    "/term B-1",
)
ANSWERS_WITH_BUTTONS = ("/surcharge 6 2", "/term F-1", "/contract G-5", "/deadlines 400")
INDEX_VALUES = "series,period,value,provisional\nVPI2015,2026-11,144.8,yes\n"


def furnish(slack):
    slack.users["U3"] = {"profile": {"email": "u3@example.org"}, "locale": "de-DE"}
    slack.users["U4"] = {"deleted": True}
    slack.channels |= {"CFIBRE": {"name": "glasfaser"}, "CCABLE": {"name": "kabel"}}


async def play(fristbot, slack, session, travel):
    """It ends with posts that are sent, in doubt and waiting. Returns replies, by name."""
    travel("2026-11-24 10:00")
    server = await fristbot.serve()
    someone = partial(User, session, server.url, slack, settle=server.drained)
    first, second = someone("U1"), someone("U2")

    async def on(moment):
        travel(moment)
        fristbot.clock_moved()
        await server.drained()

    await types(
        first,
        "/fristbot channel gresten CFIBRE",
        "/fristbot steps notice days=60,14,0 family=ftth",
        "/fristbot steps service-fee off",
        "/fristbot stand-in U3 from=2026-12-24 to=2027-01-06",
    )
    for name, text in {**FILES, "index.csv": INDEX_VALUES}.items():
        (fristbot.folder / name).write_text(text, encoding="utf-8")
    for command in (["import", *FILES], ["index", "import", "index.csv"]):
        result = await fristbot.run(*command)
        assert result.status == 0, result

    await on("2026-11-24 11:00")
    await types(first, "/contract apply C-1 year=2026", "/contract erase C-5 confirm=yes")
    feed = await first.type("/deadlines feed team=yes")

    await on("2026-12-01 10:00")
    await second.press(about(slack, "U2", "C-2"), "Skip")
    await types(
        second,
        "/contract close C-4 ended=2026-11-30",
        "/deadlines done G-5 isp-signup",
        "/deadlines done G-2 wiring",
    )
    await types(first, "/contract notice F-2 given=2026-11-30", "/contract edit C-1 fee=59,90")

    await on("2026-12-15 10:00")
    await types(second, "/contract edit C-4 returned=2026-12-10", "/deadlines reopen G-2 wiring")
    await types(
        first,
        '/contract isp G-1 unit="Top 3" isp="ISP A" start=2026-12-14',
        '/contract isp G-1 unit="Top 3" end=2026-12-15',
        "/deadlines snooze G-1 isp-signup until=2026-12-28",
    )
    await server.stop()

    travel(LAST_MOMENT)
    slack.fail("chat.postMessage", None, "drop", "token_revoked")
    server = await fristbot.serve(FRISTBOT_TICK_SECONDS="600")
    await eventually(lambda: server.metric("fristbot_token_dead"))
    await server.stop()
    return {"feed": feed}


async def types(user, *lines):
    for line in lines:
        reply = text_of(await user.type(line))
        assert ":warning:" not in reply, reply


def about(slack, recipient, ref):
    return next(m for m in slack.posted_to(recipient) if ref in m["text"])
