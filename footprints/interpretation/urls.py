from django.urls import path

from footprints.interpretation import views

app_name = "interpretation"
urlpatterns = [
    path("cases/<int:case_id>/interpretation/", views.findings, name="findings"),
    path("cases/<int:case_id>/interpretation/quality/", views.quality, name="quality"),
    path("cases/<int:case_id>/interpretation/comparison/", views.comparison, name="comparison"),
    path("cases/<int:case_id>/interpretation/conclusions/", views.conclusions, name="conclusions"),
]
