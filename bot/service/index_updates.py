"""Fetch index values from Statistics Austria's open data. A series that fails changes nothing."""

import logging
from asyncio import to_thread
from dataclasses import dataclass, field

from aiohttp import ClientError, ClientSession, ClientTimeout

from bot.files.importing.index_values import official_values
from calculators.answer import Refusal
from calculators.index.table import IndexValue
from calculators.text import Text, _, join, neutral
from reminders import health, register
from reminders.storage import Store

DATASETS = {f"VPI20{year}": f"OGD_vpi{year}c18_VPI_20{year}COICOP18_1" for year in (10, 15, 20, 25)}
CHECK_EVERY = 6 * 3600
LARGEST_DOWNLOAD = 200_000_000

log = logging.getLogger(__name__)


@dataclass
class IndexUpdate:
    fresh: list[IndexValue] = field(default_factory=list)
    faults: list[Text] = field(default_factory=list)


async def update(store: Store, base_url: str) -> IndexUpdate:
    result = IndexUpdate()
    values = []
    await store.refresh()
    async with ClientSession(timeout=ClientTimeout(total=120), trust_env=True) as session:
        for series, dataset in DATASETS.items():
            address = f"{base_url.rstrip('/')}/{dataset}"
            try:
                data = await _download(session, f"{address}.csv")
                labels = await _download_labels(session, f"{address}_C-VPIZR-0.csv")
                values += await to_thread(official_values, data, labels, series, store.index)
            except Refusal as refusal:
                result.faults.append(neutral("{series}: {why}", series=series, why=refusal.reason))
    result.fresh = await register.add_index_values(store, values)
    await health.record_index_fault(store, join(result.faults, " ").render("en") or None)
    return result


async def update_when_due(store: Store, base_url: str) -> bool:
    """Update the index if a check is due, and return whether new values came."""
    if not await register.claim_index_check(store, CHECK_EVERY):
        return False
    result = await update(store, base_url)
    for fault in result.faults:
        log.warning("index update failed", extra={"cause": fault.render("en")})
    return bool(result.fresh)


async def _download_labels(session: ClientSession, url: str) -> bytes | None:
    """Download the labels of the periods, or return ``None`` if that fails.

    Without them the latest month counts as provisional, which errs on the safe side.
    """
    try:
        return await _download(session, url)
    except Refusal:
        return None


async def _download(session: ClientSession, url: str) -> bytes:
    try:
        async with session.get(url) as response:
            if response.status != 200:
                raise Refusal(_("The download failed ({cause}).", cause=f"HTTP {response.status}"))
            data = bytearray()
            async for chunk in response.content.iter_any():
                data += chunk
                if len(data) > LARGEST_DOWNLOAD:
                    raise Refusal(
                        _("The file is larger than {limit} MB.", limit=LARGEST_DOWNLOAD // 10**6)
                    )
            return bytes(data)
    except (ClientError, TimeoutError) as error:
        raise Refusal(_("The download failed ({cause}).", cause=type(error).__name__)) from None
