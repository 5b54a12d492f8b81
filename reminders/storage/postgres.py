"""Connect to PostgreSQL by an address as a hosting provider hands it out."""

import ssl
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import URL
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from calculators.answer import Refusal
from calculators.text import _

CONNECT_SECONDS = 10
_NO_SUCH_DATABASE = "3D000"
_FOR_THE_SERVER = ("application_name", "options")
_WITHOUT_EFFECT = (
    "channel_binding",  # The driver has none. ``doctor`` says so where it is required.
    "pgbouncer",  # A pooler is recognised without it.
    *("keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count"),
    *("gssencmode", "sslsni", "tcp_user_timeout", "connection_limit", "pool_timeout", "supa"),
)
_THROUGH_A_POOLER = {
    "statement_cache_size": 0,
    "prepared_statement_cache_size": 0,
    "prepared_statement_name_func": lambda: "",
}
"""A pooler may give each transaction another session, so no statement is kept under a name."""


async def engine_for(url: URL, *, create: bool) -> AsyncEngine:
    """Return an engine that logs no parameters of statements, as they hold customers' data."""
    url, arguments = _for_the_driver(url)
    pooler_safe = arguments | _THROUGH_A_POOLER
    try:
        is_pooled = await _is_pooled(url, pooler_safe)
    except Exception as error:  # The driver's connection errors share no base class.
        if not (create and is_missing(error)):
            raise
        await _create(url, pooler_safe)
        is_pooled = await _is_pooled(url, pooler_safe)
    return create_async_engine(
        url,
        hide_parameters=True,
        pool_pre_ping=True,
        connect_args=pooler_safe if is_pooled else arguments,
    )


def is_missing(error: Exception) -> bool:
    return getattr(getattr(error, "orig", error), "sqlstate", None) == _NO_SUCH_DATABASE


def _for_the_driver(url: URL) -> tuple[URL, dict[str, Any]]:
    """Translate libpq's options for the driver.

    Any other option is left for the driver to judge.
    """
    query = {name: values[-1] for name, values in url.normalized_query.items()}
    timeout = query.pop("connect_timeout", "0")
    if not timeout.isdecimal():
        raise Refusal(_("`connect_timeout` in the database address must be whole seconds."))
    settings = {name: query.pop(name) for name in _FOR_THE_SERVER if name in query}
    query = {name: value for name, value in query.items() if name not in _WITHOUT_EFFECT}
    tls = {name: query.pop(name) for name in [*query] if name.startswith("ssl") and name != "ssl"}
    arguments: dict[str, Any] = {
        "timeout": int(timeout) or CONNECT_SECONDS,
        "server_settings": {"application_name": "fristbot", **settings},
    }
    if tls.get("sslrootcert") == "system":
        arguments["ssl"] = ssl.create_default_context()
    elif tls:  # The driver takes these only as part of an address.
        arguments["dsn"] = f"postgresql://?{urlencode(tls)}"
    return url.set(drivername="postgresql+asyncpg", query=query), arguments


async def _is_pooled(url: URL, arguments: dict[str, Any]) -> bool:
    """Detect a pooler, which greets its client with a process id that it has made up."""
    engine = create_async_engine(url, connect_args=arguments)
    try:
        async with engine.connect() as connection:
            driver: Any = (await connection.get_raw_connection()).driver_connection
            real = await connection.exec_driver_sql("SELECT pg_backend_pid()")
            return bool(real.scalar() != driver.get_server_pid())
    finally:
        await engine.dispose()


async def _create(url: URL, arguments: dict[str, Any]) -> None:
    server = create_async_engine(
        url.set(database="postgres"), isolation_level="AUTOCOMMIT", connect_args=arguments
    )
    name = server.dialect.identifier_preparer.quote(url.database or "")
    # Another replica may be faster, or we may lack the right. Connecting again will tell.
    with suppress(DBAPIError):
        async with server.connect() as connection:
            await connection.exec_driver_sql(f"CREATE DATABASE {name}")
    await server.dispose()
