"""Say what a change to one contract does to the other contracts of its customer."""

from collections.abc import Sequence
from dataclasses import replace

from bot.operations.base.change_set import ChangeSet, fingerprint_of
from bot.operations.base.operation import Asked
from bot.operations.base.request import Request
from bot.replies.differences import differences
from bot.replies.labels import some_of
from bot.replies.reply import Reply
from calculators.answer import Answer
from calculators.base.spelling import folded_words
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_facts, is_elsewhere
from calculators.text import Text, _, join, neutral
from reminders import register
from reminders.register import Follower, Link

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


def asking_before_replacing(change_set: ChangeSet, link: Link, asked: Asked) -> ChangeSet:
    """Have a form or a button preview a new number that replaces values of that customer's.

    The number may be mistyped. A typed command is stored as typed, as a script needs.
    """
    request = asked.request
    if not (link.joins and link.followers and (request.in_form or request.is_pressed)):
        return change_set
    theirs = link.followers[0].record.contract
    ours = customer_facts(link.after)
    if all(value in (None, ours[name]) for name, value in customer_facts(theirs).items()):
        return change_set
    changes = followers_in_words(link.followers, request)
    question = _(
        "Nothing is stored yet. Customer number {number} is in use, so saving {ref} also changes "
        "{changes}. Is it the same customer?",
        number=link.after.customer_no,
        ref=link.after.ref,
        changes=changes,
    )
    fingerprint = fingerprint_of(change_set.fingerprint, changes.render("en"))
    preview = Reply(Answer(question), refused=True, asks_back=True)
    return replace(change_set, fingerprint=fingerprint).with_preview(preview, asked.call)


def moved_house(link: Link, request: Request) -> list[Text]:
    """Warn if a numbered customer's new address also moves the edited house connection."""
    before, after, _followers = link
    if not (before and after.customer_no and register.is_house(request.store, after)):
        return []
    if after.site or not is_elsewhere(before.address, after.address):
        return []
    warning = _(
        "The house connection has moved with the address. If it is still at {address}, give that "
        "as its `site`.",
        address=before.address,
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
