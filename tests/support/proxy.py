"""A company's proxy, on loopback. It passes requests on to one server, and marks them."""

from contextlib import asynccontextmanager

from aiohttp import ClientSession, web
from aiohttp.test_utils import RawTestServer


@asynccontextmanager
async def proxy_to(server_url):
    async def forward(request):
        headers = {**request.headers, "Via": "proxy"}
        async with session.request(
            request.method,
            server_url + request.path_qs,
            headers=headers,
            data=await request.read(),
            allow_redirects=False,
        ) as response:
            body = await response.read()
            return web.Response(status=response.status, body=body, headers=response.headers)

    async with ClientSession() as session, RawTestServer(forward) as proxy:
        yield str(proxy.make_url(""))
