from certification.cases.command import FileCommand


class Command(FileCommand):
    help = "Assess a file of copiers or washing machines against the eco-label energy limits."
