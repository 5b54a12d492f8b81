"""Six years of a seeded portfolio, against a list that shares no code with the product."""

import csv
import io
import random
from collections import Counter
from datetime import date, timedelta

import holidays
import pytest
from dateutil.easter import easter
from dateutil.relativedelta import relativedelta

from tests.support.helpers import import_files

FIRST, LAST = date(2020, 1, 2), date(2025, 12, 31)
YEARS = range(2020, 2027)
HOLIDAYS = {
    *holidays.country_holidays("AT", years=range(2017, 2033)),
    *(easter(y) - timedelta(2) for y in range(2017, 2033)),
}
LONG = (180, 90, 30, 14, 7, 1, 0)
STEPS = {
    "isp-signup": LONG,
    "isp-hold": (30, 0),
    "isp-successor": (30, 7, 1, 0),
    "wiring": (60, 30, 7, 1, 0),
    "site-ready": (30, 14, 7, 1, 0),
    "data-check": (3, 0),
    "withdrawal": (3, 0),
    "notice": LONG,
    "notice-early": (30, 7, 0),
    "term-info": (0,),
    "term-end": (30, 0),
    "valuation": (60, 30, 7, 0),
    "valuation-lapse": (60, 14),
    "promo-end": (7,),
    "service-fee": (7,),
    "equipment-return": (7, 1, 0),
}
EXTENDING = ("isp-signup", "wiring", "site-ready", "data-check", "withdrawal", "equipment-return")
SURCHARGES = {0: "1100.00", 1: "550.00"}
COLUMNS = (
    "ref family owner consumer fee fee_year start months activated "
    "units accepted requested connected ended"
)


@pytest.fixture
def database_url(sqlite_url):
    return sqlite_url


def plus(day, months):
    return day + relativedelta(months=months)


def last_of(day):
    return day + relativedelta(day=31)


def term_end(start, months):
    end = plus(start, months)
    return end - timedelta(1) if end.day == start.day else end


def working_day(day):
    return working_day(day - timedelta(1)) if day.weekday() > 4 or day in HOLIDAYS else day


def extended(day):
    return day if working_day(day) == day else extended(day + timedelta(1))


def gresten(c):
    yield "data-check", c["accepted"] + timedelta(14)
    if c["consumer"] == "yes":
        yield "withdrawal", c["accepted"] + timedelta(14)
    if "connected" not in c:
        yield "site-ready", c["requested"] + timedelta(90)
        return
    yield "wiring", plus(c["connected"], 6)
    if len(c["signed"]) < 2:
        yield "isp-signup", plus(c["connected"], 12)
    if "dropped" in c:
        yield "isp-successor", c["dropped"] + timedelta(1)
    yield from (("isp-hold", term_end(day, 24)) for day in sorted(c["signed"])[:2])


def sorglos(c):
    end = term_end(last_of(c["activated"]) + timedelta(1), c["months"])
    yield "term-end", end
    if "ended" in c:
        first = c["ended"].year + (2 if c["ended"].month >= 10 else 1)
        yield from (("valuation", date(year, 1, 1)) for year in YEARS if year >= first)
        return
    quarter_end = last_of(plus(end, -end.month % 3))
    yield "notice", last_of(plus(quarter_end, -3))
    if quarter_end != end:
        yield "notice-early", last_of(plus(end, -3))


def magenta(c):
    start, found = c["start"], []
    if c["months"]:
        found += [("term-end", term_end(start, 24))]
        cut_off = last_of(plus(term_end(start, 24), -1))
        if "ended" not in c:
            found += [("notice", cut_off)]
            found += [("term-info", last_of(plus(cut_off, -1)))] * (cut_off >= date(2021, 11, 1))
        found += [("promo-end", term_end(start, 3))] * (c["family"] == "ftth")
    for year in (year for year in YEARS if year > start.year):
        found += [
            ("valuation", date(year, 4, 1)),
            ("service-fee", plus(start, 12 * (year - start.year))),
        ]
        if "fee_year" in c or c["entered"] < date(year, 4, 1):  # Each year rose by over 1 %.
            found += [("valuation-lapse", date(year, 12, 31))]
    yield from (deadline for deadline in found if deadline[1] <= c.get("ended", date.max))
    if "ended" in c:
        yield "equipment-return", c["ended"] + timedelta(14)


def made_up(number, rng):
    """A contract, and the day on which it is entered."""
    entered = FIRST + timedelta(rng.randrange(900))
    day = rng.choice(
        [entered - timedelta(rng.randrange(10)), last_of(entered), entered.replace(day=1)]
    )
    family = ("gresten", "sorglos", "ftth", "cable")[number % 4]
    c = {
        "ref": f"X{number}",
        "family": family,
        "owner": rng.choice(["U1", "U2", "U3", "U4", ""]),
        "entered": entered,
    }
    if family == "gresten":
        c |= {
            "units": 4,
            "consumer": rng.choice(["yes", "no"]),
            "accepted": day,
            "requested": day + timedelta(20),
            "signed": [],
        }
        if number % 16:
            c["connected"] = day + timedelta(60)
            c["signed"] = [day + timedelta(rng.randrange(70, 300)) for _ in range(number // 4 % 4)]
            c |= {"dropped": day + timedelta(400)} if number == 4 else {}
    elif family == "sorglos":
        c |= {"fee": 1000, "activated": day, "months": 36}
        c |= {"ended": last_of(plus(day, 40))} if number % 12 == 1 else {}
    else:
        c |= {"fee": 40, "start": day, "months": rng.choice([0, 24, 24])}
        c |= rng.choice([{}, {"fee_year": day.year}]) | rng.choice(
            [{}, {"ended": last_of(plus(day, 30))}]
        )
    return c


def as_files(c):
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS.split(), extrasaction="ignore")
    writer.writeheader()
    writer.writerow(c)
    services = [f"{c['ref']},Top {n},ISP,{day}," for n, day in enumerate(c.get("signed", ()))]
    if "dropped" in c:
        services.append(f"{c['ref']},Top 9,ISP,{c['connected']},{c['dropped']}")
    return text.getvalue(), "\n".join(["ref,unit,isp,start,end", *services])


def step_days(c, kind, due):
    tell_by = {"valuation": date(due.year, 3, 31), "valuation-lapse": date(due.year, 11, 30)}
    last = tell_by.get(kind, due) if c["family"] != "sorglos" else due
    yield from ((step, working_day(min(due - timedelta(step), last))) for step in STEPS[kind])
    if kind in EXTENDING and extended(due) != due:
        yield -1, extended(due)


def claims(c, days_up):
    if c["family"] != "gresten" or "connected" not in c or len(c["signed"]) >= 2:
        return
    due = extended(plus(c["connected"], 12)) + timedelta(1)
    first, sent = extended(next(day for day in days_up if day >= due)), {}
    for number in range(160):
        earliest = working_day(first + timedelta(14 * number))
        if day := next((day for day in days_up if day >= earliest), None):
            sent[day] = number
    for day, number in sent.items():
        channels = {f"D{c['owner']}" if c["owner"] else "CTEAM", *["CTEAM"] * bool(number)}
        yield from ((day, to, c["ref"], "claim", SURCHARGES[len(c["signed"])]) for to in channels)


def expected(c, days_up):
    yield from claims(c, days_up)
    for kind, due in set({"gresten": gresten, "sorglos": sorglos}.get(c["family"], magenta)(c)):
        sent = {}
        is_open = (extended(due) if kind in EXTENDING else due) >= c["entered"]
        for step, day in step_days(c, kind, due) if is_open else ():
            earliest = max(day, c["entered"])
            if day := next((day for day in days_up if day >= earliest), None):
                sent[day] = step  # Of several steps on one day, the latest.
        for day, step in sent.items():
            if c["owner"]:
                yield day, f"D{c['owner']}", c["ref"], kind, str(due)
            if not c["owner"] or (
                step <= 7 and kind.startswith(("isp", "wiring", "site", "notice"))
            ):
                yield day, "CTEAM", c["ref"], kind, str(due)


@pytest.mark.long
async def test_the_messages_equal_the_list_worked_out_from_the_rules(store, slack, pass_at, travel):
    rng = random.Random(2026)
    contracts = [made_up(number, rng) for number in range(32)]
    days = [FIRST + timedelta(n) for n in range((LAST - FIRST).days + 1)]
    down = {start + timedelta(n) for start in rng.sample(days, 8) for n in range(21)}
    slack.fail("chat.postMessage", *rng.choices([None, "drop", "fatal_error"], [18, 1, 1], k=2000))
    posted = []
    for day in days:
        travel(f"{day} 08:30")
        for contract in (c for c in contracts if c["entered"] == day):
            assert (await import_files(store, *as_files(contract))).stored
        if day not in down:
            posted += [(day, *reminder) for reminder in await pass_at(f"{day} 09:00")]

    days_up = [day for day in days if day not in down]
    wanted = Counter(reminder for contract in contracts for reminder in expected(contract, days_up))
    assert {reminder[3] for reminder in wanted} == {*STEPS, "claim"}
    assert (sorted(wanted - Counter(posted)), sorted(Counter(posted) - wanted)) == ([], [])
