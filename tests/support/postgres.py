"""A throw-away PostgreSQL on loopback, from the installed server programs."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path


def server_programs():
    patterns = (
        "usr/lib/postgresql/*/bin/pg_ctl",
        "usr/pgsql-*/bin/pg_ctl",
        "opt/homebrew/opt/postgresql*/bin/pg_ctl",
    )
    found = [path for pattern in patterns for path in sorted(Path("/").glob(pattern), reverse=True)]
    found += [Path(path).resolve() for path in [shutil.which("pg_ctl")] if path]
    return found[0].parent if found else None


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    def __init__(self, options="-c fsync=off"):
        self._options = options
        self._user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.

    def __enter__(self):
        self._folder, self._port = Path(tempfile.mkdtemp(prefix="fristbot-pg-")), free_port()
        if self._user:
            shutil.chown(self._folder, self._user)
        self._run(
            "initdb", "-U", "fristbot", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"
        )
        self.start()
        return self

    def __exit__(self, *_error):
        self.crash()
        shutil.rmtree(self._folder)

    def url(self, database):
        return f"postgresql://fristbot@127.0.0.1:{self._port}/{database}"

    def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k '' {self._options}"
        self._run("pg_ctl", "start", "-w", "-o", options, "-l", str(self._folder / "log"))

    def crash(self):
        self._run("pg_ctl", "stop", "-w", "-m", "immediate")

    def _run(self, program, *arguments):
        command = [server_programs() / program, "-D", self._folder / "data", *arguments]
        subprocess.run(command, user=self._user, cwd=self._folder, check=True, capture_output=True)
