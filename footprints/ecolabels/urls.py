from django.urls import URLPattern

app_name = "ecolabels"
urlpatterns: list[URLPattern] = []
