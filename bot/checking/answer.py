"""Put a check's result into words: the two totals, then the findings by cause, largest first."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeVar

from bot.checking.next_steps import buttons_of
from bot.checking.result import CheckResult
from bot.checking.sorting import OTHER
from bot.replies.labels import clipped, owner_in_words, some_of
from bot.replies.reply import Button, Entry, Reply
from calculators.answer import Answer, Table, Value
from calculators.base.formats import Language
from calculators.base.money import ZERO
from calculators.base.periods import Period
from calculators.invoices.findings import FindingKind, InvoiceFinding
from calculators.rulebook import Rulebook
from calculators.text import Text, _, eur, join, neutral, ngettext

K = TypeVar("K", bound=Hashable)
Findings = Sequence[InvoiceFinding]
MOST_NAMED = 5


def reply_of(
    result: CheckResult, rulebook: Rulebook, most_shown: int, today: date, language: Language
) -> Reply:
    """Return the reply, which shows about ``most_shown`` contracts, and some of each cause."""
    values: dict[str, Value] = {
        "too_little": result.too_little,
        "too_much": result.too_much,
        "findings": len(result.findings),
        "lines": result.lines,
        "billed_net": result.billed_net,
        "checked": result.checked,
        "left_out": len(result.left_out),
    }
    answer = Answer(_headline(result), values, notes=[*_notes(result, rulebook)])
    by_cause = _largest_first(result.findings, lambda finding: finding.heading)
    if by_cause:
        header = [
            _("Cause (amounts are net)"),
            _("Contracts"),
            _("Too little"),
            _("Too much"),
            _("A year, if it goes on"),
        ]
        answer.table = Table(header, list(map(_row_of, by_cause)))
    by_contract = [_largest_first(group, lambda finding: finding.ref) for group in by_cause]
    each_cause = max(most_shown // max(len(by_cause), 1), 1)
    shown = [group for groups in by_contract for group in groups[:each_cause]]
    entries = [_entry_of(group, buttons_of(group, today, language)) for group in shown]
    reply = Reply(answer, _what_was_read(result), entries)
    if more := len(result.findings) - sum(map(len, shown)):
        reply.lines = [
            ngettext(
                "{n} more finding is in the spreadsheet.",
                "{n} more findings are in the spreadsheet.",
                more,
            )
        ]
    return reply


def _headline(result: CheckResult) -> Text:
    if result.too_little or result.too_much:
        return _(
            "Billed too little: {little:eur} net. Billed too much: {much:eur} net",
            little=result.too_little,
            much=result.too_much,
        )
    if not result.checked:
        return _("Nothing could be compared: no line is for a charge of a contract that I know")
    return ngettext(
        "No difference: {n:num} contract is billed as owed",
        "No difference: {n:num} contracts are billed as owed",
        result.checked,
    )


def _what_was_read(result: CheckResult) -> list[object]:
    lines = ngettext(
        "{n:num} line, {net:eur} net",
        "{n:num} lines, {net:eur} net",
        result.lines,
        net=result.billed_net,
    )
    checked = ngettext("{n:num} contract checked", "{n:num} contracts checked", result.checked)
    months = [_months(result.months)] if result.months else []
    return [some_of(result.files[:MOST_NAMED], len(result.files)), *months, lines, checked]


def _months(months: Sequence[date]) -> Text:
    first = Period.of(months[0])
    last = Period.of(months[-1])
    if months[2:] and first.shifted(len(months) - 1) == last:
        return neutral("{first} – {last}", first=first, last=last)
    return some_of([*map(Period.of, months[:MOST_NAMED])], len(months))


def _notes(result: CheckResult, rulebook: Rulebook) -> Iterator[Text]:
    if parts := result.partly_seen:
        named = [
            _(
                "{family} in {month}: {listed} of {owing}",
                family=rulebook.family(part.family).title,
                month=Period.of(part.month),
                listed=listed,
                owing=owing,
            )
            for part, listed, owing in sorted(parts, key=lambda each: not each.listed)[:MOST_NAMED]
        ]
        yield _(
            "I saw only a part of the invoices, so missing ones are no finding there. The list has "
            "fewer than half of the contracts that owe something for {parts}.",
            parts=some_of(named, len(parts)),
        )
    if left_out := result.left_out:
        refs = some_of([each.ref for each in left_out[:MOST_NAMED]], len(left_out))
        yield _("Left out: {refs}. {cause}", refs=refs, cause=left_out[0].reason)
    if result.fitted_amounts:
        yield _(
            "The file does not say whether its amounts are net or gross. This fits: {amounts}.",
            amounts=result.fitted_amounts.label,
        )
    if result.period:
        yield _("A line without a period counts for {period}.", period=result.period.label)
    if others := [each for each in result.texts if each.kind == OTHER]:
        texts = [clipped(each.text, 40) or "–" for each in others[:MOST_NAMED]]
        yield ngettext(
            "Not compared: {n:num} other line of {net:eur} net ({texts}).",
            "Not compared: {n:num} other lines of {net:eur} net ({texts}).",
            sum(each.lines for each in others),
            net=sum((each.net for each in others), ZERO),
            texts=some_of(texts, len(others)),
        )
    if result.adjustments_net:
        yield _(
            "Besides their lines, the invoices have allowances and charges of {net:eur} net.",
            net=result.adjustments_net,
        )
    yield from result.notes[: 2 * MOST_NAMED]


def _largest_first(findings: Findings, key: Callable[[InvoiceFinding], K]) -> list[Findings]:
    groups: dict[K, list[InvoiceFinding]] = defaultdict(list)
    for finding in findings:
        groups[key(finding)].append(finding)
    return sorted(groups.values(), key=lambda group: -sum(abs(f.net_difference) for f in group))


def _row_of(findings: Findings) -> list[object]:
    latest = {finding.ref: finding for finding in findings}.values()
    yearly = _sum(abs(finding.net_yearly or ZERO) for finding in latest)
    too_little = _sum(max(-finding.net_difference, ZERO) for finding in findings)
    too_much = _sum(max(finding.net_difference, ZERO) for finding in findings)
    amounts = (eur(amount or None) for amount in (too_little, too_much, yearly))
    return [findings[0].heading.label, len(latest), *amounts]


def _sum(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), ZERO)


def _entry_of(findings: Findings, buttons: Sequence[Button]) -> Entry:
    """Return the entry for one contract's findings of one cause."""
    latest = findings[-1]
    who = join(filter(None, [clipped(latest.ref), clipped(latest.customer or "")]), " · ")
    figures = _(
        "{months}: {billed:eur} billed, {owed:eur} owed, a difference of {difference:eur} ({vat}).",
        months=_months([finding.month for finding in findings]),
        billed=_sum(finding.billed for finding in findings),
        owed=_sum(finding.owed for finding in findings),
        difference=_sum(finding.difference for finding in findings),
        vat=latest.prices.in_words,
    )
    if latest.kind is FindingKind.UNKNOWN:
        figures = _(
            "{months}: {billed:eur} net billed. This is in neither total.",
            months=_months([finding.month for finding in findings]),
            billed=_sum(finding.billed for finding in findings),
        )
    lines = [figures, *filter(None, [latest.details])]
    if latest.yearly:
        lines.append(
            _(
                "If it goes on, that is {yearly:eur} in the next twelve months.",
                yearly=abs(latest.yearly),
            )
        )
    invoices = [*dict.fromkeys(number for finding in findings for number in finding.invoices)]
    small_print: list[object] = [owner_in_words(latest.owner)] if latest.refs else []
    if invoices:
        small_print.append(some_of([*map(clipped, invoices[:MOST_NAMED])], len(invoices)))
    return Entry(
        neutral("{who}: {what}", who=who, what=latest.heading.label),
        lines,
        [*small_print, latest.clause],
        buttons,
    )
