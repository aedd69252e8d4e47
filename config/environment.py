"""Where this installation keeps its state, and its secret."""

import os
import secrets
from pathlib import Path

import environ

env = environ.Env()

DATA_DIR = Path(env.str("CARBONSEAL_DATA_DIR", "~/.local/share/carbonseal")).expanduser().resolve()
DATA_DIR.mkdir(parents=True, exist_ok=True, mode=0o700)
SECRET_FILE = DATA_DIR / "secret-key"


def write_secret(path: Path, secret: str) -> None:
    path.touch(0o600)
    with path.open("w") as file:
        file.write(secret)
        file.flush()
        os.fsync(file.fileno())  # It locks the signing key, so it must outlast a power cut.


def generated_secret() -> str:
    if not SECRET_FILE.exists():
        draft = SECRET_FILE.with_suffix(f".{os.getpid()}")
        write_secret(draft, secrets.token_urlsafe(50))
        try:
            os.link(
                draft, SECRET_FILE
            )  # Atomic: processes that start together agree on one secret.
        except FileExistsError:
            pass
        finally:
            draft.unlink()
    return SECRET_FILE.read_text()
