from certification.text import Text


class DocumentError(Exception):
    """A document cannot be made, signed or recomputed, for a reason that users can act on."""

    def __init__(self, message: Text) -> None:
        super().__init__(f"{message.zh} {message.en}")
        self.message = message
