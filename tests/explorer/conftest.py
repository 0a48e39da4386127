import pytest

from explorer.networks import open_network
from explorer.store import Store
from tests.explorer.helpers import finish


@pytest.fixture
def store():
    """The karate club, laid out and ready to start."""
    store = Store(open_network("karate"), k=4)
    finish(store)
    yield store
    store.close()
