"""A throw-away PostgreSQL on loopback, from the installed server programs."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

USER = "nobody" if os.geteuid() == 0 else None
"""The servers refuse to run as root."""


def server_programs():
    patterns = (
        "usr/lib/postgresql/*/bin/pg_ctl",
        "usr/pgsql-*/bin/pg_ctl",
        "opt/homebrew/opt/postgresql*/bin/pg_ctl",
    )
    found = [path for pattern in patterns for path in sorted(Path("/").glob(pattern), reverse=True)]
    found += [Path(path).resolve() for path in [shutil.which("pg_ctl")] if path]
    return found[0].parent if found else None


def find_pgbouncer():
    return shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")


def missing(what):
    import pytest  # The benchmarks use this module without it.

    stop = pytest.fail if os.environ.get("REQUIRE_POSTGRES") else pytest.skip
    stop(f"{what} is not installed, so its tests cannot run")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    def __init__(self, options="-c fsync=off"):
        self._options = options

    def __enter__(self):
        self._folder, self.port = Path(tempfile.mkdtemp(prefix="fristbot-pg-")), free_port()
        if USER:
            shutil.chown(self._folder, USER)
        self._run(
            "initdb", "-U", "fristbot", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"
        )
        self.start()
        return self

    def __exit__(self, *_error):
        self.crash()
        shutil.rmtree(self._folder)

    def url(self, database):
        return f"postgresql://fristbot@127.0.0.1:{self.port}/{database}"

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' {self._options}"
        self._run("pg_ctl", "start", "-w", "-o", options, "-l", str(self._folder / "log"))

    def crash(self):
        self._run("pg_ctl", "stop", "-w", "-m", "immediate")

    def _run(self, program, *arguments):
        command = [server_programs() / program, "-D", self._folder / "data", *arguments]
        subprocess.run(command, user=USER, cwd=self._folder, check=True, capture_output=True)


class PgBouncer:
    """In transaction mode, with so few sessions that each is shared."""

    def __init__(self, server):
        self._server = server

    def __enter__(self):
        self._folder, self.port = Path(tempfile.mkdtemp(prefix="fristbot-pool-")), free_port()
        (self._folder / "users").write_text('"fristbot" ""')
        (self._folder / "ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={self._server.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = trust\nauth_file = users\npool_mode = transaction\ndefault_pool_size = 3\n"
        )
        self._folder.chmod(0o755)
        self._process = subprocess.Popen(
            [find_pgbouncer(), "-q", "ini"], user=USER, cwd=self._folder
        )
        while self._process.poll() is None:
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return self
            time.sleep(0.02)
        raise RuntimeError("PgBouncer did not start")

    def __exit__(self, *_error):
        self._process.kill()
        self._process.wait()
        shutil.rmtree(self._folder)

    url = Postgres.url
