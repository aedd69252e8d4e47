from certification.jobs.queue import enqueue

SEND_MAIL = "notices.mail"


def send_later(address: str, subject: str, body: str) -> None:
    """Have the worker send a plain-text email once the current transaction commits."""
    # A subject may hold a name that a user typed; a line break in it would be a new header.
    enqueue(SEND_MAIL, {"address": address, "subject": " ".join(subject.split()), "body": body})
