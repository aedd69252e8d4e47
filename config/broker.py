"""Celery's filesystem transport, with messages that appear whole.

Kombu creates a message's file before it writes it, and a worker that picks up the empty file
stops with a decoding error.
"""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class WholeMessages(filesystem.Channel):
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        stem = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4()}")
        draft = stem.with_suffix(".part")
        draft.write_text(dumps(payload))  # type: ignore[no-untyped-call]
        draft.rename(f"{stem}.{queue}.msg")


class Transport(filesystem.Transport):
    Channel = WholeMessages
