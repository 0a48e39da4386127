from contextlib import contextmanager
from unittest.mock import patch

from explorer import capacity


@contextmanager
def serving(**caps):
    """Act as a served page does, on an idle server with these caps."""
    with patch.multiple(
        capacity, served=lambda: True, _configured=capacity.Caps(**caps), _tickets=set()
    ):
        yield
