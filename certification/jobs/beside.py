"""Pure work on a second core, while this process goes on with its own.

A fork shares what has been calculated, which a pool would have to be sent. Celery's processes are
daemons besides, and `multiprocessing` lets those have no children.
"""

import gc
import os
import pickle
import signal
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, NoReturn, TypeVar

_T = TypeVar("_T")
_PATIENCE = 120  # seconds


@contextmanager
def beside(work: Callable[[], _T]) -> Iterator[Callable[[], _T]]:
    """Starts `work`, and gives the function that waits for its result.

    `work` must use no connection and no library with threads of its own, such as Pango. If the
    other process fails in any way, the work is done here instead, and so raises its own errors.
    """
    with tempfile.TemporaryFile() as file:
        child = _fork()
        if child == 0:
            _work_and_leave(work, file)

        def result() -> _T:
            nonlocal child
            if child is None:
                return work()
            status, child = os.waitpid(child, 0)[1], None
            file.seek(0)
            return work() if status else pickle.load(file)

        try:
            yield result
        finally:
            if child is not None:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)


def _fork() -> int | None:
    # Python warns that another thread's lock stays locked in the child. The alarm ends such a one.
    with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        return os.fork()
    return None


def _work_and_leave(work: Callable[[], object], file: IO[bytes]) -> NoReturn:
    """With no clean-up at all, since every connection and file is the parent's too."""
    try:
        gc.disable()
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(_PATIENCE)
        pickle.dump(work(), file)
        file.flush()
        os._exit(0)
    finally:
        os._exit(1)
