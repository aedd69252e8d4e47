import gc

from config.celery import app

__all__ = ["app"]

# A big workbook makes many objects that all stay in use. At the default of 700, sweeping them
# again and again takes a fifth of the time.
gc.set_threshold(20_000)
