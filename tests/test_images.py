"""The image cache, through the command line, on the smallest stock language."""

import os
import subprocess
import sys

import pytest


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


def start(cache, *arguments):
    command, env = [sys.executable, "-m", "wazn_cli", *arguments], {**os.environ, "WAZN_CACHE": str(cache)}
    return subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def run(cache, *arguments):
    with start(cache, *arguments) as process:
        return process.communicate()[0], process.returncode


@pytest.fixture(scope="module")
def built(cache):
    """Two processes build at once."""
    first = start(cache, "build", "--lang", "aeb")
    assert run(cache, "build", "--lang", "aeb")[1] == 0
    assert "entries" in first.communicate()[0]
    (path,) = cache.glob("aeb-*.wazn")
    return path


def test_verify_analyses_every_form(cache, built):
    output, status = run(cache, "verify", "--lang", "aeb")
    assert status == 0
    assert "aeb: 0 of " in output


def test_a_truncated_image_is_reported_and_built_again_the_same(cache, built):
    whole = built.read_bytes()
    built.write_bytes(whole[:5000])
    output, status = run(cache, "verify", "--quick", str(built))
    assert status == 1
    assert "damaged" in output
    assert "Traceback" not in output
    assert "rebuilding" in run(cache, "build", "--lang", "aeb")[0]
    assert built.read_bytes() == whole


def test_a_cache_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    output, status = run(tmp_path / "file" / "cache", "build", "--lang", "aeb")
    assert status == 1
    assert "Set WAZN_CACHE" in output
