import base64
import hmac
import re
import time

from django.core import mail
from django.test import Client
from django.urls import reverse

from certification.accounts.models import User
from certification.jobs.queue import run_pending

PASSWORD = "a long made-up phrase"
NEW_PASSWORD = "another made-up phrase"


def url(name, *args):
    return reverse(f"accounts:{name}", args=args)


def make_user(email, role, organisation=None):
    user = User(email=email, name=email.split("@")[0], role=role, organisation=organisation)
    user.set_password(PASSWORD)
    user.save()
    return user


def visitor(user=None):
    client = Client()
    client.cookies["django_language"] = "en"
    if user:
        client.force_login(user)
    return client


def give_password(client, email, password=PASSWORD, **more):
    return client.post(url("sign_in"), {"username": email, "password": password, **more})


def is_in(client):
    return client.get(url("profile")).status_code == 200


def twice(password):
    return {"password": password, "password_again": password}


def errors(response):
    return " ".join(e for found in response.context["form"].errors.values() for e in found)


def sent_mail():
    run_pending()
    return mail.outbox


def path_in(text):
    return re.search(r"https?://[^/]+(/\S+)", text)[1]


def app_code(key, steps_ahead=0):
    """What an authenticator app shows, by RFC 6238 and not through the product's library."""
    counter = int(time.time() // 30) + steps_ahead
    digest = hmac.digest(base64.b32decode(key), counter.to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06d}"
