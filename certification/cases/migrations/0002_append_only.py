from django.db import migrations

from certification.append_only import append_only


class Migration(migrations.Migration):
    dependencies = [("cases", "0001_initial")]
    operations = [append_only("cases_event"), append_only("cases_submission")]
