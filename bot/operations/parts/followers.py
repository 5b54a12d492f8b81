"""Say what a change to one contract does to the other contracts of its customer."""

from collections.abc import Sequence
from dataclasses import replace

from bot.operations.base.change_set import ChangeSet, fingerprint_of
from bot.operations.base.operation import Asked
from bot.operations.base.request import Request
from bot.replies.differences import differences
from bot.replies.labels import labelled, some_of
from bot.replies.reply import Reply
from calculators.answer import Answer
from calculators.arguments import arguments_of
from calculators.base.spelling import folded_words
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_facts, customer_of, has_moved, have_two_names
from calculators.rulebook import AnyContract
from calculators.text import Text, _, join, neutral
from reminders import register
from reminders.register import Follower, Link, Record

MOST_NAMED = 10


def tell_of_followers(answer: Answer, followers: Sequence[Follower], request: Request) -> None:
    """Add to a confirmation which other contracts have changed, and how."""
    if followers:
        also = _(
            "The same customer, so also changed: {changes}",
            changes=followers_in_words(followers, request),
        )
        answer.headline = join([answer.headline, also], ". ")
        answer.values["also_changed"] = len(followers)


def followers_in_words(followers: Sequence[Follower], request: Request) -> Text:
    """Name the first few contracts with what changes on them. Equal changes are said once."""
    groups: dict[str, tuple[Text, list[str]]] = {}
    for record, after in followers[:MOST_NAMED]:
        changes = join(differences(record.contract, after, request.store.rulebook), "; ")
        groups.setdefault(changes.render("en"), (changes, []))[1].append(after.ref)
    named = [
        neutral("{refs} ({changes})", refs=join(refs), changes=changes)
        for changes, refs in groups.values()
    ]
    return some_of(named, len(named) + len(followers[MOST_NAMED:]))


def tell_of_link(answer: Answer, link: Link, request: Request) -> None:
    """Add to a confirmation what the change has meant for the customers that it concerns."""
    ours = customer_of(link.after)
    tell_of_followers(answer, [x for x in link.followers if customer_of(x.after) == ours], request)
    if left := [each for each in link.followers if customer_of(each.after) != ours]:
        taken_back = _(
            "Taken back from the customer that it has left: {changes}",
            changes=followers_in_words(left, request),
        )
        answer.headline = join([answer.headline, taken_back], ". ")
        answer.values["also_changed"] = len(link.followers)
    if link.meeting and have_two_names(*link.meeting):
        answer.headline = join(
            [_two_names_joined(*link.meeting, link.after, request), answer.headline], ". "
        )
    if link.before and link.shared:
        still_shared = _(
            "{ref} still shares with customer number {number}: {labels}. Correct what is "
            "somebody else's with `/contract edit …`; an empty value clears it.",
            ref=link.after.ref,
            labels=join(arguments_of(AnyContract)[name].label for name in link.shared),
            number=link.before.customer_no,
        )
        answer.notes.insert(0, still_shared)


def _two_names_joined(ours: Contract, theirs: Contract, after: Contract, request: Request) -> Text:
    names = {"ours": ours.customer, "theirs": theirs.customer}
    warning = _("Check the number: {ours} and {theirs} have become one customer", **names)
    brought = {name: x for name, x in customer_facts(after).items() if x != getattr(theirs, name)}
    if details := labelled(arguments_of(AnyContract).values(), brought, request.store.rulebook):
        gets = _("{theirs} gets from {ours}: {details}", details=join(details, "; "), **names)
        return join([warning, gets], ". ")
    return warning


def asking_before_replacing(change_set: ChangeSet, link: Link, asked: Asked) -> ChangeSet:
    """Have a form or a button preview a new number that replaces the values of either side.

    The number may be mistyped. A typed command is stored as typed, as a script needs.
    """
    request = asked.request
    if not (link.meeting and (request.in_form or request.is_pressed)):
        return change_set
    facts = customer_facts(link.after)
    if all(getattr(each, n) in (None, x) for each in link.meeting for n, x in facts.items()):
        return change_set
    changed = list(link.followers)
    if link.before:
        changed.insert(0, Follower(Record(link.before, 0, ""), link.after))
    changes = followers_in_words(changed, request)
    question = _(
        "Nothing is stored yet. Customer number {number} is in use, so saving {ref} changes "
        "{changes}. Is it the same customer?",
        number=link.after.customer_no,
        ref=link.after.ref,
        changes=changes,
    )
    fingerprint = fingerprint_of(change_set.fingerprint, changes.render("en"))
    preview = Reply(Answer(question), refused=True, asks_back=True)
    return replace(change_set, fingerprint=fingerprint).with_preview(preview, asked.call)


def moved_house(link: Link, request: Request) -> list[Text]:
    """Warn if a new address also moves the edited house connection."""
    before = link.before
    if not (before and register.is_house(request.store, before) and has_moved(before, link.after)):
        return []
    warning = _(
        "The house connection has moved with the address. If it is still at {address}, give that "
        "as its `site`.",
        address=before.site or before.address,
    )
    return [warning]


async def namesake_hint(new: Contract, request: Request) -> list[Text]:
    """Suggest the number of a customer with the same name, for a contract that has none."""
    words = folded_words(new.customer or "")
    if new.customer_no or not words:
        return []
    for other in await register.with_name_words(request.store, words, MOST_NAMED):
        if other.customer_no and sorted(folded_words(other.customer or "")) == sorted(words):
            hint = _(
                "{ref} has the same name, and customer number {number}. If that is this customer, "
                "give the number with `/contract edit …`.",
                ref=other.ref,
                number=other.customer_no,
            )
            return [hint]
    return []
