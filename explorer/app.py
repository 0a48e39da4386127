"""The page for `panel serve explorer/app.py`. It runs once for each browser tab."""

from explorer import Explorer

Explorer().servable(title="VPMS Explorer")
