"""Watch Variable Population Memetic Search run, in a browser or a notebook."""

from explorer import plots
from explorer.page import Explorer

__all__ = ["Explorer", "plots"]
