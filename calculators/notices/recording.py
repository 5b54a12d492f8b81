"""Record a notice, or withdraw it. An add-on and its base contract can each have a notice."""

from dataclasses import dataclass, replace
from datetime import date

from calculators.answer import NextStep, Refusal
from calculators.arguments import Choice
from calculators.contracts.action import Recorded, not_after, not_ahead, not_before
from calculators.contracts.contract import Contract
from calculators.contracts.notice import NoticeRule
from calculators.contracts.notice_events import BaseNotice, NoticeWithdrawn, base_notice
from calculators.fees.events import withdraw
from calculators.fees.fee import Fees
from calculators.text import _, neutral


class Scope(Choice):
    ADD_ON = "add-on", _("only the add-on"), "zusatzpaket", "paket", "sorglospaket"
    BOTH = (
        "both",
        _("the base contract too"),
        *("beide", "beides", "alles", "all", "base", "basis", "basisvertrag"),
    )


@dataclass(frozen=True)
class Notices:
    """This works out what a notice, or its withdrawal, makes of one contract."""

    contract: Contract
    rule: NoticeRule
    fees: Fees | None
    today: date

    def usual_scope(self, given: date) -> Scope:
        """Take a first notice to be for the add-on, and one after its end for the base contract."""
        ends_base = base_notice(self.contract) or self._follows_the_add_on(given)
        return Scope.BOTH if ends_base else Scope.ADD_ON

    def postpones_the_add_on(self, given: date) -> bool:
        """Tell whether a notice, in place of the first, would make the add-on end later."""
        rule = self.rule
        earlier = rule.given(self.contract) if rule.is_add_on else None
        return earlier is not None and rule.earliest_end(given) > rule.earliest_end(earlier)

    def replaced_by(self, scope: Scope) -> date | None:
        """Return the day of the recorded notice that a notice of that scope would replace."""
        if scope is Scope.ADD_ON:
            return self.rule.given(self.contract)
        base = base_notice(self.contract)
        return base.on if base else None

    def give(self, given: date, scope: Scope) -> Recorded:
        not_before(self.rule.first_day, given, "given")
        not_after(self.contract.closed, given, "given")
        after = self.for_both(given) if scope is Scope.BOTH else self._give_ordinary(given)
        recorded = self._record(after)
        last_day = after.closed if scope is Scope.BOTH else self.rule.last_day(after)
        assert last_day is not None
        recorded.values["last_day"] = last_day
        if self.rule.ends_alone(after, last_day):
            recorded.result = neutral("{end}.", end=self.rule.ending(after, last_day, self.today))
        else:
            recorded.result = _("It ends on {day}.", day=last_day)
        return recorded

    def for_both(self, given: date) -> Contract:
        """End the base contract. An add-on keeps a notice or an end of its own."""
        rest = without_base_notice(self.contract)
        with_add_on = self.rule.last_day(rest) is None or self.rule.given(rest) == given
        last_day = self.rule.earliest_end(given)
        facts = {"closed": rest.closed or last_day}
        if with_add_on:
            facts["notice_given"] = given
        return rest.changed(facts).with_event(
            BaseNotice, given, {}, last_day=last_day, with_add_on=with_add_on
        )

    def withdraw(self, on: date) -> Recorded:
        """Take back the latest notice, and with it an end that was recorded for that notice."""
        contract = self.contract
        given = self.rule.latest_notice(contract)
        if given is None:
            raise Refusal(_("No notice is recorded for {ref}.", ref=contract.ref))
        not_ahead(self.today, on, "day")
        base = base_notice(contract)
        last_day = contract.closed if base else self.rule.last_day(contract)
        if last_day and on > last_day:
            reason = _(
                "{ending}, so the notice can no longer be withdrawn. If that was agreed by "
                "{last_day}, add its day as `on`.",
                ending=self.rule.ending(contract, last_day, self.today),
                last_day=last_day,
            )
            raise Refusal(reason)
        if on < min(given, self.today):
            raise Refusal(_("`on` is {day}, before the notice of {given}.", day=on, given=given))
        after = without_base_notice(contract) if base else contract.changed({"notice_given": None})
        ends = [end for end in ("ended", "closed") if getattr(after, end) == last_day]
        after = after.changed(dict.fromkeys([*ends, *self.rule.facts_after_end]))
        return self._record(after.with_event(NoticeWithdrawn, on, {}, given=given))

    def _give_ordinary(self, given: date) -> Contract:
        """Give notice on a contract, or on an add-on alone."""
        contract = self.contract
        if self._follows_the_add_on(given):
            reason = _(
                "The add-on ended on {day}, so a notice can only be for the base contract.",
                day=self.rule.last_day(contract),
            )
            raise Refusal(reason, "scope")
        not_after(self.rule.last_day(contract), given, "given")
        base = base_notice(contract)
        is_replaced = base and (base.with_add_on or base.on == given)
        rest = without_base_notice(contract) if is_replaced else contract
        return rest.changed({"notice_given": given})

    def _follows_the_add_on(self, given: date) -> bool:
        """Tell whether a notice comes too late to be for the add-on.

        It does if it is dated after the add-on's last day, or after an earlier notice that has
        already ended the add-on. Recording it for the add-on would bring that back to life.
        """
        last_day = self.rule.last_day(self.contract)
        if not self.rule.is_add_on or last_day is None:
            return False
        earlier = self.rule.given(self.contract)
        return given > last_day or bool(earlier and earlier < given and last_day < self.today)

    def _record(self, after: Contract) -> Recorded:
        """Record the change, and drop future index adjustments that are no longer due.

        A later or withdrawn notice prolongs the add-on, and with it the price freeze.
        """
        recorded = Recorded(after)
        if self.fees:
            fees = replace(self.fees, contract=after)
            withdraw(recorded, lambda event: event.on > self.today and not fees.due(event.year))
        return recorded


def for_both_step(given: date) -> NextStep:
    words = {"given": str(given), "scope": Scope.BOTH.value}
    return NextStep(_("It is for the base contract too"), "notice", words)


def without_base_notice(contract: Contract) -> Contract:
    """Take out the notice on the base contract, with the facts that the notice set."""
    base = base_notice(contract)
    if base is None:
        return contract
    cleared = ["closed"] if contract.closed == base.last_day else []
    if base.with_add_on:
        cleared.append("notice_given")
    return contract.without(base).changed(dict.fromkeys(cleared))
