from typing import Any

from django.core.management.base import BaseCommand, CommandError

from certification.cases.models import Case
from certification.cases.trail import broken_trails
from certification.text import Text

_BROKEN = Text("{case}: event {n} is altered or missing.", "{case}：第 {n} 条记录被改动或缺失。")
_WHOLE = Text("The trails of all {n} cases are whole.", "全部 {n} 个项目的记录链完整。")


class Command(BaseCommand):
    help = "Check the hash chain of every case's trail. Exits 1 if one is broken."

    def handle(self, *args: Any, **options: Any) -> None:
        faults = [_BROKEN.format(case=case.number, n=n) for case, n in broken_trails()]
        if faults:
            raise CommandError("\n".join(f"{fault.zh} {fault.en}" for fault in faults))
        whole = _WHOLE.format(n=Case.objects.count())
        self.stdout.write(f"{whole.zh} {whole.en}")
