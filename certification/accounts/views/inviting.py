from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST

from certification.accounts import invitations
from certification.accounts.access import open_organisation, signed_in
from certification.accounts.forms.people import PersonForm, StaffForm
from certification.accounts.models import ADMIN, APPLICANT, AUDITOR, Invitation, User
from certification.accounts.views.common import done, form_page, link_page
from certification.pages.forms import posted
from certification.text import Text

_INVITE = Text("Create the invitation", "生成邀请")


def invite_staff(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, ADMIN)
    form = StaffForm(posted(request), initial={"role": AUDITOR})
    if form.is_valid():
        return _send(request, Invitation(**form.cleaned_data), user)
    title = Text("Invite a member of staff", "邀请工作人员")
    return form_page(request, form, title, _INVITE, back=reverse("accounts:people"))


def invite_member(request: HttpRequest, organisation_id: int) -> HttpResponse:
    organisation, user = open_organisation(request, organisation_id)
    form = PersonForm(posted(request))
    if form.is_valid():
        return _send(request, Invitation(organisation=organisation, **form.cleaned_data), user)
    intro = Text(
        "Every member can see and change all the cases of {name}.",
        "每位成员均可查看和修改{name}的全部项目。",
    ).format(name=organisation.name)
    title = Text("Invite a member", "邀请成员")
    back = organisation.get_absolute_url()
    return form_page(request, form, title, _INVITE, intro=intro, back=back)


@require_POST
def renew(request: HttpRequest, invitation_id: int) -> HttpResponse:
    user = signed_in(request, ADMIN, APPLICANT)
    return _send(request, get_object_or_404(invitations.managed_by(user), pk=invitation_id), user)


@require_POST
def withdraw(request: HttpRequest, invitation_id: int) -> HttpResponse:
    user = signed_in(request, ADMIN, APPLICANT)
    invitation = get_object_or_404(invitations.managed_by(user), pk=invitation_id)
    invitation.delete()
    return done(request, Text("The invitation is withdrawn.", "邀请已撤回。"), _list_of(invitation))


def _send(request: HttpRequest, invitation: Invitation, sender: User) -> HttpResponse:
    link = invitations.send(invitation, sender)
    advice = Text(
        "Give this link to {name} alone. It works once, within {days} days. "
        "If this system sends email, it also goes to {email}.",
        "请将此链接仅交给{name}本人，{days} 天内可使用一次。"
        "如本系统已配置邮件，链接也会发送至 {email}。",
    ).format(name=invitation.name, email=invitation.email, days=invitations.VALID_DAYS)
    title = Text("Invitation link", "邀请链接")
    return link_page(request, title, advice, link, _list_of(invitation))


def _list_of(invitation: Invitation) -> str:
    organisation = invitation.organisation
    return organisation.get_absolute_url() if organisation else reverse("accounts:people")
