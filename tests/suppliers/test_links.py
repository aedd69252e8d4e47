"""A link's life: who can open it, what it shows, reminders, its end."""

import re
from datetime import timedelta
from urllib.parse import urlsplit

import pytest
from django.apps import apps
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from certification.jobs.queue import run_pending
from footprints.suppliers import asking, reminders
from footprints.suppliers.models import DataRequest
from footprints.suppliers.standing import standing_of
from tests.suppliers.support import ask, fill_in, send

pytestmark = pytest.mark.second_pass


def opens(link):
    return Client().get(urlsplit(link).path).status_code == 200


def link_in(letter):
    return re.search(r"http\S+/supply/\S+", letter.body)[0]


def test_a_link_shows_one_request_and_is_stored_nowhere(hood, people, maker, emails):
    overview = reverse("suppliers:overview", args=[hood.pk])
    assert overview in maker.get(hood.get_absolute_url()).text
    ask(hood, people.owner, "控制板")
    url = reverse("suppliers:ask", args=[hood.pk, standing_of(hood).items[0].key])
    typed = {"supplier": "<b>甲</b>", "email": "motors@example.com", "note": "<i>{note}</i>"}
    page = maker.post(url, typed).url
    waiting = [list(model.objects.values()) for model in apps.get_models()]
    link = maker.get(page).context["link"]
    assert link not in maker.get(page).text
    assert "已向该供应商发出过请求" in maker.post(url, typed).text
    run_pending()
    assert (emails[0].to, link_in(emails[0])) == (["motors@example.com"], link)

    path = urlsplit(link).path
    pages = [Client().get(f"{path}?step={step}") for step in ("", "figure", "production", "pact")]
    pages.append(fill_in(path, {"value": "5", "csrfmiddlewaretoken": "a"}))
    pages.append(send(path, pages[-1]))
    assert "&lt;i&gt;{note}" in pages[0].text
    for each in pages:
        assert "电机" in each.text and "no-store" in each["Cache-Control"]
        for secret in ("机密产品", hood.number, "控制板", "供应商乙", "/cases/", "<b>"):
            assert secret not in each.text
    stored = [list(model.objects.values()) for model in apps.get_models()]
    assert path.split("/")[2] not in repr([waiting, stored])
    assert not opens(path[:-2] + "/")


def test_reminders_go_out_once_and_the_link_expires(hood, people, emails):
    def on_day(day):
        DataRequest.objects.update(expires_at=start + timedelta(days=30 - day))
        emails.clear()
        reminders.remind()
        reminders.remind()
        run_pending()
        return sorted(letter.to[0].partition("@")[0] for letter in emails)

    asked, first = ask(hood, people.owner, "电机", "motors@example.com")
    ask(hood, people.owner, "控制板")
    start = timezone.now()
    assert on_day(6) == ["motors"]  # the request itself
    assert on_day(7) == ["motors", "owner", "teammate"]
    second = link_in(next(each for each in emails if each.to == ["motors@example.com"]))
    assert opens(first) and opens(second)
    assert on_day(26) == []
    assert on_day(27) == ["motors", "owner", "teammate"]
    assert on_day(30) == ["owner", "owner", "teammate", "teammate"]
    assert fill_in(first, {"value": "5"}).status_code == 404
    assert opens(asking.ask_again(asked, people.owner))
    assert not opens(first) and not opens(second)


def test_an_answer_is_sent_back_given_again_and_declined(hood, people, maker, emails):
    asked, path = ask(hood, people.owner, "电机", "motors@example.com")
    page = asked.get_absolute_url()
    checking = fill_in(path, {"value": "5"})
    paper = reverse("suppliers:paper", args=[hood.pk, asked.papers.get().pk])
    assert maker.get(paper).status_code == 404
    send(path, checking)
    assert maker.get(paper).status_code == 200 and people.teammate.notices.get().url == page
    first = asked.answer
    assert "reason" in maker.post(page, {"do": "return", "answer": first.pk}).context["form"].errors
    maker.post(page, {"do": "return", "answer": first.pk, "reason": "请含包装"})
    run_pending()
    assert "请含包装" in emails[-1].body and opens(link_in(emails[-1]))
    again = Client().get(f"{path}?step=figure")
    assert "请含包装" in again.text and again.context["form"]["value"].value() == "5"
    send(path, fill_in(path, {"value": "5.2"}))

    unseen = {"do": "accept", "answer": first.pk, "revision": hood.revision}
    assert "状态已发生变化" in maker.post(page, unseen, follow=True).text
    maker.post(page, {"do": "revoke"})
    maker.post(page, unseen | {"answer": asked.answer.pk})
    assert not opens(path) and not hood.supplier_figures.exists()


def test_an_organisation_cannot_send_letters_without_end(hood, people, monkeypatch):
    monkeypatch.setattr(asking, "MOST_A_DAY", 1)
    asked, _ = ask(hood, people.owner)
    with pytest.raises(asking.RefusedError, match="in a day"):
        asking.ask_again(asked, people.owner)
