from django.urls import path

from footprints.ecolabels import views

app_name = "ecolabels"
urlpatterns = [
    path("ecolabels/", views.reference, name="reference"),
    path("ecolabels/coefficients/new/", views.new_coefficient, name="new_coefficient"),
    path("ecolabels/coefficients/<int:version>/", views.coefficient, name="coefficient"),
]
