"""Signed commands over kept-alive connections, from a client that costs far less than a server."""

import asyncio
import itertools
import re
from time import perf_counter
from urllib.parse import urlencode, urlsplit

from tests.support.user import User, signed

_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


def requests(slack, lines):
    """Ready to send, and valid for five minutes."""
    user, prepared = User(None, None, slack), []
    for line in lines:
        body = urlencode(user.command_body(line))
        headers = {"Host": "bench", "Content-Length": len(body), **signed(body)}
        head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        prepared.append(f"POST /slack/events HTTP/1.1\r\n{head}\r\n{body}".encode())
    return prepared


async def latencies(servers, prepared, seconds, connections=1, pause=0.0):
    """Of all requests in that time. Each must be answered, and not with a refusal."""
    queue, found, until = itertools.cycle(prepared), [], perf_counter() + seconds

    async def connection(server):
        reader, writer = await asyncio.open_connection("127.0.0.1", urlsplit(server.url).port)
        while (started := perf_counter()) < until:
            writer.write(next(queue))
            head = await reader.readuntil(b"\r\n\r\n")
            body = await reader.readexactly(int(_LENGTH.search(head)[1]))
            found.append(perf_counter() - started)
            assert head.startswith(b"HTTP/1.1 200"), head
            assert b":warning:" not in body, body
            if pause:
                await asyncio.sleep(pause)
        writer.close()

    await asyncio.gather(*map(connection, itertools.islice(itertools.cycle(servers), connections)))
    return found


async def throughput(server, prepared, seconds):
    started = perf_counter()
    return len(await latencies([server], prepared, seconds, 16)) / (perf_counter() - started)


def p99(values):
    return sorted(values)[len(values) * 99 // 100]
