from django.urls import path

from footprints.studies import views

app_name = "studies"
_CASE = "cases/<int:case_id>/"
urlpatterns = [
    path(_CASE + "results/lines/", views.lines, name="lines"),
    path(_CASE + "results/lines/<int:number>/", views.line, name="line"),
    path(_CASE + "results/inventory.csv", views.inventory_file, name="inventory_file"),
    path(_CASE + "factors/", views.factors, name="factors"),
    path(_CASE + "factors/library/<int:number>/", views.update_library, name="update_library"),
    path(_CASE + "factors/copy/", views.copy_own_factor, name="copy_own_factor"),
    path(_CASE + "factors/keep/", views.keep_factors, name="keep_factors"),
]
