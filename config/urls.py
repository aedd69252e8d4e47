from django.urls import include, path

urlpatterns = [
    path("", include("certification.pages.urls")),
    path("", include("certification.accounts.urls")),
    path("", include("certification.cases.urls")),
    path("", include("certification.notices.urls")),
    path("", include("certification.documents.urls")),
    path("", include("footprints.factors.urls")),
    path("", include("footprints.studies.urls")),
    path("", include("footprints.interpretation.urls")),
    path("", include("footprints.bom.urls")),
    path("", include("footprints.ecolabels.urls")),
    path("", include("factories.urls")),
]
