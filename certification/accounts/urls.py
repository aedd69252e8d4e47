from django.contrib.auth import views as auth
from django.urls import path
from django.views.generic import RedirectView

app_name = "accounts"
_home = RedirectView.as_view(url="/")
urlpatterns = [
    path("sign-in/", auth.LoginView.as_view(), name="sign_in"),
    path("sign-out/", auth.LogoutView.as_view(), name="sign_out"),
    path("register/", _home, name="register"),
    path("profile/", _home, name="profile"),
    path("organisation/", _home, name="organisation"),
    path("organisations/", _home, name="organisations"),
    path("people/", _home, name="people"),
    path("body/", _home, name="body"),
]
