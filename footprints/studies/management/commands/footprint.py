from certification.cases.command import FileCommand


class Command(FileCommand):
    help = "Calculate a product's carbon footprint from its workbook."
