"""Make up a portfolio for the demo and the doctor, dated from today so that something is due."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.settings import Settings
from calculators.base.periods import DAY, month_end, months_after
from calculators.contracts.contract import Contract
from calculators.index.table import IndexTable
from calculators.rulebook import AnyContract, IspService
from reminders import clock, register
from reminders.storage import Actor, Store, address_of

YOU = "you@example.org"
COLLEAGUE = "colleague@example.org"


@asynccontextmanager
async def open_sample_store(settings: Settings) -> AsyncIterator[Store]:
    """Open a temporary store that holds the sample portfolio."""
    with TemporaryDirectory() as folder:
        address = address_of(Path(folder, "sample.db"))
        today = clock.today()
        async with Store.open(address, settings.rulebook(), settings.remind_at) as store:
            for contract in _portfolio(today, latest_year(store.index, today)):
                await register.add(store, contract, Actor(YOU))
            yield store


def latest_year(index: IndexTable, today: date) -> int:
    """Return the latest year whose adjustment can be worked out from published values."""
    return min(today.year, *(index.latest_year(series) + 1 for series in index.series))


def _portfolio(today: date, year: int) -> list[Contract]:
    """Return the sample contracts. ``year`` is that of the index adjustment that is still open."""
    connected = months_after(today + 6 * DAY, -12)
    signed = connected + 100 * DAY
    return [
        AnyContract.of(
            ref="G-101",
            customer="Wohnanlage Mühlbach",
            family="gresten",
            owner=YOU,
            units=12,
            connected=connected,
            wired=connected + 90 * DAY,
            services=tuple(
                IspService(unit=f"Top {n}", isp="ISP A", start=signed) for n in (1, 2, 3)
            ),
        ),
        AnyContract.of(
            ref="G-102",
            customer="Hof Süd, Stiege 2",
            family="gresten",
            owner=COLLEAGUE,
            units=6,
            connected=months_after(today + 25 * DAY, -6),
        ),
        AnyContract.of(
            ref="S-201",
            customer="Schulzentrum Öd",
            family="sorglos",
            owner=YOU,
            fee=Decimal("1050.00"),
            months=36,
            activated=month_end(today, -32),
        ),
        AnyContract.of(
            ref="F-301",
            customer="Anschluss Größing 4",
            family="ftth",
            owner=COLLEAGUE,
            tariff="gigakraft 250",
            fee=Decimal("42.00"),
            fee_on=today,
            start=month_end(today, -22).replace(day=15),
        ),
        AnyContract.of(
            ref="C-401",
            customer="Anschluss Baden 17",
            family="cable",
            tariff="gigakraft 250 + TV M",
            fee=Decimal("62.80"),
            fee_year=year - 1,
            start=months_after(today + 5 * DAY, -120),
            address="Badgasse 17, 2500 Baden",
        ),
        AnyContract.of(
            ref="C-402",
            customer="Anschluss Baden 19",
            family="cable",
            owner=COLLEAGUE,
            fee=Decimal("48.50"),
            start=date(year - 3, 9, 1),
        ),
        AnyContract.of(
            ref="S-202",
            customer="Schule am Bach",
            family="sorglos",
            owner=COLLEAGUE,
            address="Bachgasse 3, 3264 Gresten",
            fee=Decimal("640.00"),
            fee_year=year - 1,
            months=36,
            activated=date(year - 4, 3, 15),
            ended=date(year - 1, 3, 31),
        ),
    ]
