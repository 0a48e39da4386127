"""Watch Variable Population Memetic Search run, in a browser or a notebook."""

from explorer import plots
from explorer.live import Live
from explorer.page import Explorer

__all__ = ["Explorer", "Live", "plots"]
