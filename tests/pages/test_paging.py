import pytest

from certification.accounts.models import Organisation
from certification.pages.paging import paged


@pytest.mark.parametrize(
    ("asked", "names", "has_more"),
    [("1", ["24", "23"], True), ("4", ["18", "17"], False), ("99", ["00"], False)],
)
def test_a_page_loaded_by_its_keys_keeps_the_lists_order_and_end(asked, names, has_more, db, rf):
    Organisation.objects.bulk_create(Organisation(name=f"{n:02}") for n in range(25))
    everyone, request = Organisation.objects.all(), rf.get("/", {"page": asked})
    page = paged(request, everyone.order_by("-name"), 2, endless=True, load_from=everyone)
    assert ([each.name for each in page], page.paginator.has_more) == (names, has_more)
