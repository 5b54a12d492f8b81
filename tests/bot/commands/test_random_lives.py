"""Record random events for each family, and check what must hold after any of them."""

import json
from collections import Counter
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from reminders import register
from reminders.register import erasure
from reminders.storage.database import Actor
from tests.support.helpers import asked_on, everything_in, exported, faults_of, import_files
from tests.support.user import text_of

FIRST, LAST = date(2021, 1, 4), date(2026, 12, 21)
ANNUAL = {2020: 1198, 2021: 1231, 2022: 1336, 2023: 1441, 2024: 1483, 2025: 1535}
days = st.integers(-200, 200).map(timedelta)
amounts = st.integers(1000, 9000).map(lambda cents: Decimal(cents).scaleb(-2))


class Life(RuleBasedStateMachine):
    run = store = None

    def __init__(self):
        super().__init__()
        self.today, self.exports = FIRST, []

    def teardown(self):
        self.run(erasure.erase(self.store, self.run(everything_in(self.store)), Actor("test")))

    def ask(self, text):
        answer = self.run(asked_on(self.store, self.today, text, "cli:test"))
        assert "went wrong" not in str(answer), text
        return answer

    def export(self, format_="json"):
        return self.run(exported(self.store, format_))

    def change(self, text):
        """A refusal stores nothing. What is stored can be undone later."""
        before = self.export()
        answer = self.ask(text)
        if self.export() != before:
            assert answer["ok"], text
            self.exports.append(before)
        return answer["values"] if answer["ok"] else None

    def add(self, facts):
        assert self.ask(f"/contract add X {facts}")["ok"]

    def deadlines(self):
        contract, context = self.run(register.get(self.store, "X")), self.store.context(self.today)
        last = self.today + timedelta(800)
        return self.store.rulebook.deadlines(contract, context, self.today, last, overdue=True)

    @rule(days=st.sampled_from([1, 30, 100, 250, 400]))
    def wait(self, days):
        self.today = min(self.today + timedelta(days), LAST)

    @precondition(lambda self: self.exports)
    @rule()
    def undo_restores(self):
        assert self.ask("/contract undo X")["ok"]
        assert self.export() == self.exports.pop()

    @rule(format_=st.sampled_from(["json", "csv", "xlsx"]), afresh=st.booleans())
    def export_and_import_change_nothing(self, format_, afresh):
        before, file = self.export(), self.export(format_)
        if afresh:
            self.teardown()
            self.exports.clear()
        report = self.run(import_files(self.store, file, add_erased=True))
        assert (faults_of(report), report.changed, self.export()) == ([], 0, before)


class WithClaims(Life):
    @rule(verb=st.sampled_from(["invoiced", "waive"]), amount=st.none() | amounts)
    def settle(self, verb, amount):
        due = Decimal(self.ask("/surcharge due X")["values"]["due"])
        stored = self.change(f"/contract {verb} X" + (f" amount={amount}" if amount else ""))
        assert bool(stored) == (0 < (amount or due) <= due)
        if stored:
            assert Decimal(stored["due"]) == due - (amount or due)

    @invariant()
    def invoiced_waived_and_due_add_up(self):
        values = {name: Decimal(x) for name, x in self.ask("/surcharge due X")["values"].items()}
        settled = values["invoiced"] + values["waived"]
        assert settled + values["due"] == max(values["fallen_due"], settled)
        claims = [deadline.stake for deadline in self.deadlines() if deadline.kind == "claim"]
        assert claims == ([values["due"]] if values["due"] else [])
        total = self.ask("/surcharge due")["values"]
        assert values["due"] in (Decimal(total["due_net"]), Decimal(total["due_gross"]))


class Site(WithClaims):
    @initialize(units=st.sampled_from([4, 6, 12]))
    def begin(self, units):
        self.add(f"gresten units={units} connected={FIRST}")

    @rule(unit=st.sampled_from(["1", "Top 1", "Top 2", "Tür 03", "4"]), ago=days, lag=days)
    def sign(self, unit, ago, lag):
        start = self.today - abs(ago)
        self.change(
            f'/contract isp X unit="{unit}" start={start} live={start + max(lag, timedelta())}'
        )

    @rule(unit=st.integers(1, 4), off=days)
    def end(self, unit, off):
        self.change(f"/contract isp X unit={unit} end={self.today + off}")

    @rule(missed=st.sampled_from(["wiring", "site", "-", "-"]))
    def miss(self, missed):
        self.change(f"/contract edit X missed={missed}")

    @invariant()
    def no_more_falls_due_than_the_surcharge(self):
        fallen = Decimal(self.ask("/surcharge due X")["values"]["fallen_due"])
        surcharge = Decimal(self.ask("/surcharge X")["values"]["surcharge"])
        at_risk = Decimal(self.ask("/surcharge portfolio")["values"]["at_risk"])
        assert (fallen + at_risk, at_risk >= 0) == (surcharge, True)


class WithFee(Life):
    def fee_on(self, day):
        fee = self.ask(f"/price X on={day}")["values"]["fee"]
        return fee and Decimal(fee)

    def decide(self, verb, year, more=""):
        """Check that what was decided cannot be decided again."""
        stored = self.change(f"/contract {verb} X year={year} {more}")
        for again in ("apply", "skip") if stored else ():
            assert not self.change(f"/contract {again} X year={year} {more * (again == 'apply')}")
        return stored

    @rule(ahead=st.integers(-1, 1))
    def skip(self, ahead):
        sample = [self.today + relativedelta(months=n) for n in (-12, 0, 6, 18)]
        before = [self.fee_on(day) for day in sample]
        self.decide("skip", self.today.year + ahead)
        assert [self.fee_on(day) for day in sample] == before

    @rule(off=days, fee=st.none() | amounts)
    def renew(self, off, fee):
        start = self.today + off
        before = self.fee_on(min(start, self.today))
        if self.change(f"/contract renew X start={start}" + (f" fee={fee}" if fee else "")):
            assert (
                self.fee_on(start) == fee if fee else self.fee_on(min(start, self.today)) == before
            )

    @rule()
    def give_notice(self):
        self.change(f"/contract notice X given={self.today}")

    @rule()
    def withdraw_notice(self):
        if self.change("/contract notice X withdraw=yes"):
            assert self.fee_on(self.today + timedelta(2000))

    @rule(which=st.sampled_from(["today", "signing"]))
    def settle_the_fee(self, which):
        if self.change(f"/contract fees X {which}"):
            assert self.ask("/price X")["values"]["fee_sure"]

    @invariant()
    def no_increase_is_applied_twice(self):
        events = json.loads(self.export())["contracts"][0]["events"] or ()
        years = Counter(event["year"] for event in events if event["event"] == "adjustment")
        assert set(years.values()) <= {1}

    @invariant()
    def the_card_and_the_reminders_have_the_fee_of_their_day(self):
        today = self.ask("/contract X")["values"].get("fee_today")
        assert (today and Decimal(today)) == self.fee_on(self.today)
        for deadline in self.deadlines():
            figures = deadline.situation.arguments
            if deadline.kind == "valuation" and "before" in figures:
                assert figures["before"] == self.fee_on(deadline.due - timedelta(1))
                answer = self.ask(f"/valuation X year={deadline.due.year}")["values"]
                if self.ask(f"/price X on={deadline.due}")["values"]["fee_sure"]:
                    assert Decimal(answer["fee"]) == figures["after"]


class Sorglos(WithFee):
    @initialize(ago=st.integers(0, 2000), ended=st.booleans())
    def begin(self, ago, ended):
        activated = max(FIRST - timedelta(ago), date(2016, 2, 1))
        end = f"ended={activated + relativedelta(months=38, day=31)}" if ended else ""
        self.add(f"sorglos fee=1000 months=36 activated={activated} {end}")

    @rule(ahead=st.integers(-1, 1))
    def apply(self, ahead):
        year = self.today.year + ahead
        before = self.fee_on(date(year - 1, 12, 31))
        if stored := self.decide("apply", year):
            assert self.fee_on(date(year - 1, 12, 31)) == before
            assert self.fee_on(date(year, 1, 1)) == Decimal(stored["fee"])

    @rule()
    def give_notice_on_both(self):
        if stored := self.change(f"/contract notice X given={self.today} scope=both"):
            assert self.fee_on(date.fromisoformat(stored["last_day"]) + timedelta(1)) is None

    @rule(off=days)
    def close(self, off):
        self.change(f"/contract close X ended={self.today + off + timedelta(400)}")


class Subscription(WithFee, WithClaims):
    family, tariffs = "ftth", ("50", "250", "500")

    @initialize(
        ago=st.integers(0, 900), fee=st.sampled_from(["", "fee=44.85", "fee=40 fees=today"])
    )
    def begin(self, ago, fee):
        start = FIRST - timedelta(ago)
        self.add(f"{self.family} tariff={self.tariffs[1]} months=24 start={start} {fee}")

    @rule(month=st.none() | st.integers(3, 12))
    def apply(self, month):
        year = self.today.year
        on = f"on={date(year, month, 1)}" if month else ""
        if stored := self.decide("apply", year, on):
            effective = date.fromisoformat(stored["effective"])
            before = self.fee_on(effective - timedelta(1))
            after = before * ANNUAL[year - 1] / ANNUAL.get(year - 2, 1181)
            assert self.fee_on(effective) == after.quantize(Decimal("0.01"), ROUND_HALF_UP)

    @rule(which=st.integers(0, 2), off=days, fee=amounts)
    def change_tariff(self, which, off, fee):
        on = self.today + off
        before = self.fee_on(on - timedelta(1))
        if self.change(f"/contract tariff X tariff={self.tariffs[which]} on={on} fee={fee}"):
            assert self.fee_on(on) == fee
            assert self.fee_on(on - timedelta(1)) == before

    @rule(off=days, cause=st.sampled_from(["none", "customer", "provider", "death", "move"]))
    def close(self, off, cause):
        self.change(f"/contract close X ended={self.today + off} cause={cause}")

    @rule()
    def give_up_on_the_equipment(self):
        self.change("/contract equipment X missing=yes")

    @invariant()
    def an_outage_and_leaving_have_the_fee_of_their_days(self):
        first = self.today.replace(day=1)
        last = first + relativedelta(day=31)
        fees = {self.fee_on(day) for day in (first, self.today, last)}
        refund = self.ask(f"/surcharge outage X from={first} to={last}")
        if len(fees) == 1 and None not in fees and len(refund["steps"]) == 1:
            assert {Decimal(refund["values"]["refund"])} == fees
        if fee := self.fee_on(self.today):
            leaving = self.ask(f"/surcharge X exit leave={self.today}")
            assert f"Monthly fee: € {fee}" in text_of(leaving), leaving


class Cable(Subscription):
    family, tariffs = "cable", ("150", "250+tvm", "300+tvl")


@pytest.mark.long
@pytest.mark.parametrize("life", [Site, Sorglos, Subscription, Cable])
def test_the_invariants_hold_after_random_events(life, blocking_store):
    run, store = blocking_store
    machine = type(life.__name__, (life,), {"run": staticmethod(run), "store": store})
    examples = max(settings().max_examples // 15, 1)
    run_state_machine_as_test(
        machine,
        settings=settings(max_examples=examples, stateful_step_count=25, phases=[Phase.generate]),
    )
