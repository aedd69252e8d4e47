from django.urls import path

from certification.pages import views

urlpatterns = [path("language/", views.language, name="language")]
