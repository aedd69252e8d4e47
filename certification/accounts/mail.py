from certification.accounts.models import Body
from certification.notices.mail import send_later
from certification.text import Text, speaking


def write_to(address: str, language: str, subject: Text, message: Text, link: str = "") -> None:
    with speaking(language):
        paragraphs = (str(message), link, str(Body.current().title))
        send_later(address, str(subject), "\n\n".join(filter(None, paragraphs)))
