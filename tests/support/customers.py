"""A small office's customers, stored as they are given."""

from calculators.rulebook import AnyContract
from reminders import register
from reminders.storage.database import Actor

HUBER = {
    "customer": "Anna Huber",
    "customer_no": "10023",
    "email": "Anna.Huber@example.at",
    "phone": "0664 123 45 67",
    "address": "Hauptstraße 12/3, 3264 Gresten",
}
CABLE = {"family": "cable", "fee": "60", "fee_year": 2026, "start": "2016-10-03"}
SITE = {"family": "gresten", "units": 6}
CUSTOMERS = {
    "C-1": {**CABLE, **HUBER},
    "S-1": {
        **HUBER,
        **{"family": "sorglos", "fee": "100", "months": 36, "activated": "2026-05-12"},
        "site": "Am Anger 3, 3100 St. Pölten",
    },
    "C-2": {**CABLE, "customer": "Anna Huber", "address": "Hauptstr. 12, 3250 Wieselburg"},
    "C-3": {
        **CABLE,
        "customer": "Karl Maier",
        "customer_no": "2027",
        "email": "maier@example.at",
        "phone": "07487/2240, +49 89 1234567",
        "address": "Kirchweg 4a, 3264 Gresten",
    },
    "C-4": {**CABLE, "customer": "Eva Lang", "customer_no": "250"},
    "C-5": {**CABLE, "customer": "Otto Kurz", "customer_no": "50077"},
}


async def add_contracts(store, contracts):
    batch = register.Batch(store)
    for ref, facts in contracts.items():
        batch.put(None, store.rulebook.checked(AnyContract.of(ref=ref, **facts), store.context()))
    await batch.commit(Actor("U1"))
