"""A Slack on loopback: the Web API, response URLs, files and Socket Mode, with faults on demand."""

import asyncio
import itertools
import json
import time
from collections import defaultdict, deque
from email.utils import formatdate

from aiohttp import WSMsgType, web

from bot.slack.manifest import MENTIONS_SCOPE, SCOPES
from tests.support import limits

TEAM, TOKEN, APP_TOKEN, SECRET = "T1", "xoxb-fake", "xapp-fake", "fake-secret"
CHANNEL, ORGANISATION = "CTEAM", "E1"
PAGE = 5


class Refused(Exception):
    pass


class FakeSlack:
    """``fail("chat.postMessage", "429", "drop")`` spoils the next two calls of that method.

    ``429``, ``503`` and an error's name refuse the call. ``drop``, ``fatal_error`` and ``hang``
    take it, and then spoil the reply.
    """

    def __init__(self):
        self.token = TOKEN
        self.scopes = [*SCOPES, MENTIONS_SCOPE]
        self.users = defaultdict(dict)
        self.channels = {CHANNEL: {"name": "team"}}
        self.groups = {}
        self.messages, self.responses, self.calls, self.violations = [], [], [], []
        self.views, self.homes, self.files, self.downloads = {}, {}, {}, {}
        self.keeps_metadata = True
        self.me = {"team_id": TEAM, "team": "Fake", "user_id": "UBOT", "bot_id": "B1"}
        self.refusing = {}
        """By channel, the error that every post to it gets."""
        self.unknown_blocks, self.longest_blocks = set(), limits.LONGEST_BLOCKS
        self.redirects = {}
        self.behind_proxy = False
        self.clock_offset = 0
        self.hanging, self.release = asyncio.Event(), asyncio.Event()
        self.sockets, self.sockets_allowed = [], True
        self._faults = defaultdict(deque)
        self._acknowledgements = defaultdict(asyncio.Future)
        self._ids = itertools.count(1)

    async def __aenter__(self):
        app = web.Application(client_max_size=10**8, middlewares=[self._firewall])
        app.router.add_post("/api/{method}", self._api)
        app.router.add_post("/respond/{id}", self._respond)
        app.router.add_post("/upload/{id}", self._upload)
        app.router.add_get("/files/{name}", self._download)
        app.router.add_get("/socket", self._socket)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *_error):
        self.release.set()
        await self.drop_sockets()
        await self._runner.cleanup()

    def settings(self, database_url):
        return {
            "SLACK_BOT_TOKEN": TOKEN,
            "SLACK_SIGNING_SECRET": SECRET,
            "FRISTBOT_SLACK_API_URL": f"{self.url}/api/",
            "FRISTBOT_DATABASE_URL": database_url,
            "FRISTBOT_CHANNEL": CHANNEL,
            "FRISTBOT_LANGUAGE": "en",
            "FRISTBOT_INDEX_URL": "",
            "FRISTBOT_PUBLIC_URL": "https://fristbot.example.org",
        }

    def fail(self, method, *faults):
        self._faults[method].extend(faults)

    def posted_to(self, recipient):
        channel = f"D{recipient}" if recipient.startswith("U") else recipient
        return [m for m in self.messages if m["channel"] == channel and "files" not in m]

    def called(self, method):
        return [arguments for name, arguments in self.calls if name == method]

    def take_view(self, view, view_id=None):
        self.violations += limits.view_faults(view)
        view_id = view_id or f"V{next(self._ids)}"
        self.views[view_id] = {**view, "id": view_id, "hash": str(next(self._ids))}
        return self.views[view_id]

    async def send_envelope(self, kind, payload):
        id_ = str(next(self._ids))
        await self.sockets[-1].send_json(
            {"envelope_id": id_, "type": kind, "payload": payload, "accepts_response_payload": True}
        )
        return await self._acknowledgements[id_]

    async def drop_sockets(self):
        for socket in self.sockets[:]:
            await socket.close()

    def install_for_organisation(self):
        self.me |= {"team_id": ORGANISATION, "enterprise_id": ORGANISATION}
        self.me["is_enterprise_install"] = True

    @web.middleware
    async def _firewall(self, request, handler):
        if self.behind_proxy and "Via" not in request.headers:
            raise web.HTTPForbidden
        return await handler(request)

    async def _api(self, request):
        method = request.match_info["method"]
        body = (
            await request.json()
            if request.content_type == "application/json"
            else await request.post()
        )
        arguments = {**request.query, **body}
        self.calls.append((method, arguments))
        fault = self._faults[method].popleft() if self._faults[method] else None
        if fault == "429":
            return web.json_response(
                {"ok": False, "error": "ratelimited"}, status=429, headers={"Retry-After": "1"}
            )
        if fault == "503":
            return web.Response(status=503, text="<html>down</html>", content_type="text/html")
        try:
            expected = APP_TOKEN if method == "apps.connections.open" else self.token
            if request.headers.get("Authorization") != f"Bearer {expected}":
                raise Refused("token_revoked")
            if fault not in (None, "drop", "fatal_error", "hang"):
                raise Refused(fault)
            result = {"ok": True, **(getattr(self, method.replace(".", "_"))(**arguments) or {})}
        except Refused as refusal:
            result = {"ok": False, "error": str(refusal)}
        return await self._reply(request, result, fault)

    async def _reply(self, request, result, fault):
        if fault == "drop":
            request.transport.abort()
        elif fault == "fatal_error":
            result = {"ok": False, "error": fault}
        elif fault == "hang":
            self.hanging.set()
            await self.release.wait()
        now = formatdate(time.time() + self.clock_offset, usegmt=True)
        headers = {"X-OAuth-Scopes": ",".join(self.scopes), "Date": now}
        return web.json_response(result, headers=headers)

    async def _respond(self, request):
        message = await request.json()
        if self._faults["respond"]:
            return web.Response(status=int(self._faults["respond"].popleft()))
        try:
            self._check(message)
        except Refused as refusal:
            return web.Response(status=400, text=str(refusal))
        self.responses.append(message)
        return web.Response(text="ok")

    async def _upload(self, request):
        if self._faults["upload"]:
            return web.Response(status=int(self._faults["upload"].popleft()))
        self.files[request.match_info["id"]]["content"] = await request.read()
        return web.Response(text="OK")

    async def _download(self, request):
        name = request.match_info["name"]
        content = self.downloads.get(name) or self.files.get(name, {}).get("content")
        if request.headers.get("Authorization") != f"Bearer {self.token}":
            content = None
        elif name in self.redirects:
            raise web.HTTPFound(self.redirects[name])
        if content is None:
            return web.Response(text="<html>Sign in</html>", content_type="text/html")
        return web.Response(
            body=content,
            content_type="text/html" if content.startswith(b"<html") else None,
            headers={"Content-Disposition": "attachment"},
        )

    async def _socket(self, request):
        socket = web.WebSocketResponse(timeout=0.1)
        await socket.prepare(request)
        await socket.send_json({"type": "hello"})
        self.sockets.append(socket)
        async for frame in socket:
            if frame.type is WSMsgType.TEXT:
                acknowledgement = json.loads(frame.data)
                self._acknowledgements[acknowledgement["envelope_id"]].set_result(
                    acknowledgement.get("payload")
                )
        self.sockets.remove(socket)
        return socket

    def _channel(self, channel, *, writing=False):
        found = {} if channel.startswith("D") else self.channels.get(channel)
        if found is None:
            raise Refused("channel_not_found")
        if writing and found.get("is_archived"):
            raise Refused("is_archived")
        if writing and channel in self.refusing:
            raise Refused(self.refusing[channel])
        return {"id": channel, "is_member": True, **found}

    def _check(self, message):
        self.violations += limits.message_faults(message)
        blocks = message.get("blocks", [])
        if any(block["type"] in self.unknown_blocks for block in blocks):
            raise Refused("invalid_blocks")
        if len(json.dumps(blocks)) > self.longest_blocks:
            raise Refused("msg_blocks_too_long")

    def _need_workspace(self, team_id):
        if self.me.get("is_enterprise_install") and not team_id:
            raise Refused("missing_argument")

    def _add(self, channel, **message):
        self._channel(channel, writing=True)
        ts = f"{int(time.time())}.{next(self._ids):06}"
        self.messages.append({"channel": channel, "ts": ts, "bot_id": "B1", **message})
        return {"channel": channel, "ts": ts}

    def auth_test(self, **_token):
        return self.me

    def auth_teams_list(self, **_paging):
        return {"teams": [{"id": "T0"}, {"id": TEAM}]}

    def blocks_validate(self, message=None, view=None):
        if message:
            self._check({"text": "–", **json.loads(message)})
        elif limits.view_faults(json.loads(view)):
            raise Refused("invalid_view")

    def apps_connections_open(self, **_token):
        if not self.sockets_allowed:
            raise Refused("internal_error")
        return {"url": self.url.replace("http", "ws") + "/socket"}

    def users_info(self, user, include_locale=None):
        return {"user": {"id": user, "team_id": TEAM, **self.users[user]}}

    def users_list(self, cursor=0, team_id=None, **_paging):
        self._need_workspace(team_id)
        members, end = [self.users_info(user)["user"] for user in self.users], int(cursor) + PAGE
        return {
            "members": members[int(cursor) : end],
            "response_metadata": {"next_cursor": str(end) if members[end:] else ""},
        }

    def users_lookupByEmail(self, email):
        for user, details in self.users.items():
            if details.get("profile", {}).get("email") == email:
                return {"user": {"id": user}}
        raise Refused("users_not_found")

    def usergroups_users_list(self, usergroup):
        return {"users": self.groups[usergroup]}

    def conversations_open(self, users):
        return {"channel": {"id": f"D{users}"}}

    def conversations_info(self, channel):
        if channel.startswith("D") and not channel.startswith("DU"):  # Other people's.
            raise Refused("channel_not_found")
        return {"channel": self._channel(channel)}

    def users_conversations(self, team_id=None, **_paging):
        self._need_workspace(team_id)
        channels = map(self._channel, self.channels if team_id in (None, TEAM) else ())
        return {"channels": [channel for channel in channels if channel["is_member"]]}

    def conversations_history(
        self, channel, cursor=0, latest=None, include_all_metadata=None, **_paging
    ):
        self._channel(channel)
        found = [
            m
            for m in self.messages[::-1]
            if m["channel"] == channel and m["ts"] <= (latest or m["ts"])
        ]
        if not (include_all_metadata and self.keeps_metadata):
            found = [{k: v for k, v in message.items() if k != "metadata"} for message in found]
        end = int(cursor) + PAGE
        return {
            "messages": found[int(cursor) : end],
            "response_metadata": {"next_cursor": str(end) if found[end:] else ""},
        }

    def chat_postMessage(self, channel, **message):
        self._check(message)
        return self._add(channel, **message)

    def chat_postEphemeral(self, channel, user, **message):
        self._channel(channel, writing=True)
        self._check(message)

    def chat_update(self, channel, ts, **changes):
        self._check(changes)
        next(m for m in self.messages if (m["channel"], m["ts"]) == (channel, ts)).update(changes)

    def chat_delete(self, channel, ts):
        self.messages[:] = [m for m in self.messages if (m["channel"], m["ts"]) != (channel, ts)]

    def files_info(self, file):
        return {"file": {"id": file, "url_private_download": f"{self.url}/files/{file}"}}

    def files_delete(self, file):
        del self.files[file]
        self.messages[:] = [m for m in self.messages if m.get("files", [{}])[0].get("id") != file]

    def files_getUploadURLExternal(self, filename, length):
        id_ = f"F{next(self._ids)}"
        self.files[id_] = {"id": id_, "name": filename}
        return {"file_id": id_, "upload_url": f"{self.url}/upload/{id_}"}

    def files_completeUploadExternal(self, files, channel_id):
        shared = [self.files[file["id"]] for file in json.loads(files)]
        self._add(channel_id, files=[{"id": file["id"], "name": file["name"]} for file in shared])

    def views_open(self, trigger_id, view):
        return {"view": self.take_view(view)}

    def views_update(self, view_id, view, hash=None):
        if view_id not in self.views:
            raise Refused("not_found")
        if hash not in (None, self.views[view_id]["hash"]):
            raise Refused("hash_conflict")
        return {"view": self.take_view(view, view_id)}

    def views_publish(self, user_id, view):
        self.violations += limits.view_faults(view)
        self.homes[user_id] = {**view, "id": f"VHOME{user_id}", "hash": str(next(self._ids))}

    def functions_completeSuccess(self, function_execution_id, outputs):
        pass

    def functions_completeError(self, function_execution_id, error):
        pass
