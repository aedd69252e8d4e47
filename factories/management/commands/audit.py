from certification.cases.command import FileCommand


class Command(FileCommand):
    help = "Score a green-factory workbook, and work out its indicators and carbon account."
