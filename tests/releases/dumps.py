"""A database as SQL text, written and read without any code of the product."""

import sqlite3
import subprocess
from contextlib import closing

import asyncpg

from tests.support.postgres import server_programs

SQLITE = "sqlite:///"


def kind_of(url):
    return "sqlite" if url.startswith(SQLITE) else "postgresql"


def dumped(url):
    if kind_of(url) == "sqlite":
        with closing(sqlite3.connect(url.removeprefix(SQLITE))) as connection:
            lines = list(connection.iterdump())
    else:
        command = [server_programs() / "pg_dump", "--inserts", "--no-owner", url]
        # Comments, psql's own commands and settings differ between versions of the server.
        lines = [
            line
            for line in subprocess.check_output(command, encoding="utf-8").splitlines()
            if line and not line.startswith(("--", "\\", "SET "))
        ]
    return "\n".join(lines) + "\n"


async def load(url, file):
    script = file.read_text(encoding="utf-8")
    if kind_of(url) == "sqlite":
        with closing(sqlite3.connect(url.removeprefix(SQLITE))) as connection:
            connection.executescript(script)
    else:
        server, _slash, name = url.rpartition("/")
        await _execute(f"{server}/postgres", f"CREATE DATABASE {name}")
        await _execute(url, script)


async def _execute(url, script):
    connection = await asyncpg.connect(url)
    try:
        await connection.execute(script)
    finally:
        await connection.close()
