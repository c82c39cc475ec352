import pytest

from checkers.budget import OutOfTime, cpu_limit, seconds_left
from ladderproof.reading.referee.shelf import Shelf


def test_a_result_is_worked_out_once_and_only_if_it_has_a_key():
    first = Shelf(repr)
    assert first.kept(lambda: 5, "a") == 5
    later = Shelf(repr, first.added)
    assert (later.kept(lambda: 6, "a"), later.kept(lambda: 7, "b")) == (5, 7)
    assert Shelf(lambda _: None, first.added).kept(lambda: 8, "a") == 8


def test_a_kept_result_uses_up_the_time_that_it_took():
    shelf = Shelf(repr, {"('a',)": (5, 600.0)})
    with cpu_limit(1000):
        assert shelf.kept(lambda: 6, "a") == 5 and 300 < seconds_left() <= 400
        with pytest.raises(OutOfTime):
            shelf.kept(lambda: 6, "a")
    with cpu_limit(1000):
        assert 900 < seconds_left() <= 1000
