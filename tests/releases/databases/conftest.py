"""A release's database and Slack messages stand in the place of empty ones."""

import pytest

from tests.releases import dumps


@pytest.fixture
async def database_url(release, each_database_url):
    await dumps.load(each_database_url, release.folder / f"{dumps.kind_of(each_database_url)}.sql")
    return each_database_url


@pytest.fixture
def seen(release, each_database_url):
    return release.pinned(f"{dumps.kind_of(each_database_url)}.json")


@pytest.fixture
def slack(release, slack, each_database_url):
    release.leave_slack_as_it_did(slack, f"{dumps.kind_of(each_database_url)}.json")
    return slack
