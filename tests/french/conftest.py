import pytest

import wazn


@pytest.fixture(scope="session")
def french():
    return wazn.load("fr")
