import pytest

from explorer.files.shelf import Shelf
from explorer.views.files import FilesView


@pytest.fixture
def files(store):
    return FilesView(store, Shelf(store.network))
