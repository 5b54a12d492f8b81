from datetime import UTC, datetime, timedelta

from reminders.timer import Every


def test_runs_that_were_missed_are_not_caught_up_one_by_one():
    now = datetime(2026, 12, 21, tzinfo=UTC)
    assert Every(60).get_next_fire_time(None, now) == now
    assert Every(60).get_next_fire_time(now - timedelta(365), now) == now + timedelta(minutes=1)


def test_the_first_run_can_wait_for_an_interval():
    now = datetime(2026, 12, 21, tzinfo=UTC)
    assert Every(60, at_once=False).get_next_fire_time(None, now) == now + timedelta(minutes=1)
