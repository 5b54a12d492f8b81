"""Today's code takes over each release's lived-in database."""

from calculators.base.street_address import read_address
from reminders import register
from reminders.storage import names
from tests.releases.pinned import SCHEMA_0001, SCHEMA_0006, event_ids, gist
from tests.support.helpers import exported


async def test_no_contract_or_service_is_lost(release, store):
    assert release.as_it_exported(await exported(store, "json")) == release.pinned("export.json")


ESCALATED = {(SCHEMA_0001, "2026-12-28 10:00"): [("CTEAM", "F-1 notice 2026-12-31")]}
"""That release let the office's own steps put this off until the last day."""


def by_recipient(messages):
    """The first release wrote twice to someone who is named by id and by address."""
    return sorted((to, each) for to, *reminders in messages for each in reminders or [""])


async def test_it_posts_what_the_release_would_have_and_nothing_again(
    release, scheduler, slack, seen, travel
):
    """The post in doubt is found and the waiting ones go out. Marks and settings hold."""
    for moment, theirs in seen["later"]:
        travel(moment)
        before = len(slack.messages)
        await scheduler.run_once(0)
        wanted = sorted([*by_recipient(theirs), *ESCALATED.get((release, moment), ())])
        assert by_recipient(gist(slack.messages[before:], release.later_kinds)) == wanted, moment


async def test_a_calendar_address_gives_the_same_events(release, do, session, url, seen):
    [(path, ids)] = seen["feeds"]
    if release is SCHEMA_0006:  # It held a consumer to 36 months, as only a firm can be.
        await do("/contract edit F-3 consumer=no")
    async with session.get(url + path) as response:
        assert set(event_ids(await response.text())) >= set(ids)


async def test_every_contract_is_found_by_the_words_of_its_name(store):
    contracts = [contract async for contract in register.scan(store)]
    assert contracts
    for contract in contracts:
        words = names.words_of(contract.ref, contract.customer)
        assert contract in await register.with_name_words(store, words, 9)


async def test_the_upgrade_indexes_the_stored_addresses_and_joins_nobody(release, store, do):
    contracts = [contract async for contract in register.scan(store)]
    addressed = [contract for contract in contracts if read_address(contract.address or "")]
    assert bool(addressed) == (release is SCHEMA_0006)
    for contract in addressed:
        selection = await register.searching_for(store, contract.address)
        assert contract in await register.page(store, selection, 9)
    for contract in contracts:
        values = (await do(f'/contract customer "{contract.ref}"'))["values"]
        assert (values["customer_no"], values["contracts"]) == (None, 1)
