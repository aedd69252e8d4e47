from django.db import migrations

from certification.append_only import append_only


class Migration(migrations.Migration):
    dependencies = [("documents", "0001_initial")]
    operations = [
        append_only("documents_snapshot"),
        append_only("documents_document"),
        append_only("documents_storedfile"),
        append_only("documents_standingchange"),
        append_only("documents_surveillance"),
    ]
