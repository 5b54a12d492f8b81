"""The index by which a sentence finds a contract follows every change."""

from reminders import register


async def found(store, *words):
    return [contract.ref for contract in await register.with_name_words(store, words, 9)]


async def test_a_contract_is_found_by_all_the_words_given(store, portfolio):
    assert await found(store, "anschluss") == ["C-401", "F-301"]
    assert await found(store, "anschluss", "baden") == ["C-401"]
    assert await found(store, "#g101") == ["G-101"]
    assert await register.name_words(store, {"muhlbach", "muhl", "um"}) == {"muhlbach"}


async def test_the_index_follows_a_new_name_an_undo_and_an_erasure(store, portfolio, do):
    await do('/contract edit G-101 customer="Hof am Teich"')
    assert (await found(store, "teich"), await found(store, "muhlbach")) == (["G-101"], [])
    await do("/contract undo G-101 confirm=yes")
    assert (await found(store, "teich"), await found(store, "muhlbach")) == ([], ["G-101"])
    await do("/contract erase G-101 confirm=yes")
    assert await register.name_words(store, {"muhlbach", "#g101"}) == set()
