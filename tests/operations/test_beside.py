import os
import signal

import pytest

from certification.jobs.beside import beside


def test_the_work_is_done_once_in_another_process():
    done = []
    with beside(lambda: done.append(1) or (os.getppid(), b"x" * 2**20)) as result:
        assert result() == (os.getpid(), b"x" * 2**20)
    assert done == []


def test_an_error_is_raised_where_the_result_is_asked_for():
    with beside(lambda: 1 / 0) as result, pytest.raises(ZeroDivisionError):
        result()


def test_the_work_is_done_here_if_the_other_process_is_killed():
    here = os.getpid()

    def work():
        if os.getpid() != here:
            os.kill(os.getpid(), signal.SIGKILL)
        return os.getpid()

    with beside(work) as result:
        assert result() == here


def test_the_work_is_done_here_if_no_process_can_be_made(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    with beside(os.getpid) as result:
        assert result() == os.getpid()


def test_work_that_nobody_waits_for_is_ended():
    reading, writing = os.pipe()
    with beside(signal.pause):
        os.close(writing)
    assert os.read(reading, 1) == b""  # The other process held the pipe open while it lived.
    os.close(reading)
