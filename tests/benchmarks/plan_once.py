"""Plan all that is due with the code on ``PYTHONPATH``, be that today's or the release's.

It prints how many contracts that were, and the seconds.
"""

import asyncio
import gc
from time import perf_counter


async def main():
    from sqlalchemy import text

    from bot.settings import Settings

    try:
        from reminders.planning import planner, rules
    except ImportError:
        from reminders import planner

        rules = None
    async with Settings.load().open_store() as store:
        gc.freeze()  # As every command does.
        started = perf_counter()
        async with store.database.write() as connection:
            if rules:
                await rules.adopt(store, connection)
            due = await connection.scalar(
                text("SELECT count(*) FROM contracts WHERE wake_on < '1971-01-01'")
            )
        await planner.plan(store)
        print(due, perf_counter() - started)


if __name__ == "__main__":
    asyncio.run(main())
