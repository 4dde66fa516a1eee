import pytest
from serving import running


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="session")
def address(folder):
    """One server for all these tests, as its start costs more than most of them."""
    with running(folder) as own:
        yield own
    assert not list(folder.iterdir())
