"""``make quick`` leaves out the tests that need a server or a process, and no test slips in."""

import pytest

from tests.support.helpers import ROOT

TESTS = """
import asyncio, contextlib, multiprocessing, socket, subprocess, sys
import pytest

NOTHING = [sys.executable, "-c", ""]

def listen():
    socket.create_server(("127.0.0.1", 0)).close()

@pytest.fixture
def server(integration):
    listen()

@pytest.fixture
def client(server):
    pass

def test_plain():
    pass

def test_marked_by_a_fixture(client):
    pass

@pytest.mark.integration
def test_marked_by_hand():
    subprocess.run(NOTHING, check=True)

def test_unmarked_server():
    listen()

def test_unmarked_server_in_asyncio():
    async def serve():
        await asyncio.start_server(print, "127.0.0.1", 0)
    asyncio.run(serve())

def test_unmarked_process():
    subprocess.run(NOTHING, check=True)

def test_unmarked_process_in_asyncio():
    async def start():
        await asyncio.create_subprocess_exec(*NOTHING)
    asyncio.run(start())

def test_unmarked_pool():
    multiprocessing.get_context("spawn").Process(target=print).start()

def test_unmarked_and_caught():
    with contextlib.suppress(BaseException):
        listen()
"""


@pytest.fixture
def run_tests(pytester, monkeypatch, integration):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    pytester.makepyfile(TESTS)
    return lambda marks: pytester.runpytest_subprocess("-p", "tests.fixtures.quick", "-m", marks)


def test_a_marked_test_may_start_a_server_or_a_process(run_tests):
    run_tests("integration").assert_outcomes(passed=2, deselected=7)


def test_an_unmarked_test_that_starts_a_server_or_a_process_fails(run_tests):
    # The test that catches its failure passes, and is one of the six errors at teardown.
    run_tests("not integration").assert_outcomes(passed=2, failed=5, errors=6, deselected=2)
