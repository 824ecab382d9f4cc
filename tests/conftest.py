"""Fixtures that every folder of tests may use."""

from pathlib import Path

import pytest

from wazn.catalog import LocalBackend


@pytest.fixture(scope="session")
def backend():
    """The stock languages, in this process."""
    return LocalBackend()


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's files beside the checkout. A test that reads it is skipped without it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("there is no ../shared")
    return folder
