from django.urls import URLPattern

app_name = "bom"
urlpatterns: list[URLPattern] = []
