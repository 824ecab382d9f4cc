"""Overlays and announcements in Redis, which may lose or spoil either at any time.

    wazn:FORMAT:overlay:DIGEST   an image of users' entries, with the compiled paradigms that they use
    wazn:FORMAT:revision         the last announcement after its SHA-256, and the channel that tells of it

FORMAT is the version of the image format, so that two releases can share a Redis during an upgrade.
"""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import cast

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from wazn.engine.image import FORMAT_VERSION
from wazn.errors import InvalidInputError, NotFoundError, UnavailableError
from wazn_runtime.revisions import Announcement, same_content

REVISION_KEY = f"wazn:{FORMAT_VERSION}:revision"
_TIMEOUT_SECONDS = 1.0
_PIECE_BYTES = 4 << 20  # of an overlay in one command, so that a short timeout serves any size
_OUTDATED_SECONDS = 60  # how long an overlay outlives its revision, for replicas that are fetching it
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def overlay_key(digest: str) -> str:
    return f"wazn:{FORMAT_VERSION}:overlay:{digest}"


class Cache:
    """Every method answers quickly or raises UnavailableError."""

    def __init__(self, url: str) -> None:
        try:
            self._redis = redis.Redis.from_url(
                url,
                socket_timeout=_TIMEOUT_SECONDS,
                socket_connect_timeout=_TIMEOUT_SECONDS,
                retry=Retry(NoBackoff(), 0),
            )
        except ValueError:
            raise InvalidInputError("--redis takes a URL such as redis://HOST:PORT/0") from None

    def announcement(self) -> Announcement | None:
        """The last one, unless it is lost or spoilt."""
        with _reaching():
            (data,) = cast("list[bytes | None]", self._redis.mget(REVISION_KEY))  # None for another type
        if data and hashlib.sha256(data[_CHECKSUM_BYTES:]).digest() == data[:_CHECKSUM_BYTES]:
            return Announcement.FromString(data[_CHECKSUM_BYTES:])
        return None

    def overlay(self, digest: str) -> bytes:
        """Unchecked."""
        with _reaching():
            (data,) = cast("list[bytes | None]", self._redis.mget(overlay_key(digest)))
        if data is None:
            raise NotFoundError(f"Redis lacks the overlay {digest}")
        return data

    def discard(self, digests: Iterable[str]) -> None:
        """Delete spoilt overlays, so that the lexicon service writes them again."""
        with _reaching():
            for digest in digests:
                self._redis.delete(overlay_key(digest))

    def announce(self, announced: Announcement, images: Mapping[str, bytes]) -> None:
        """Write the overlays that Redis lacks, and then the announcement."""
        last = self.announcement() or Announcement()
        data = announced.SerializeToString()
        with _reaching():
            lacking = [digest for digest, image in images.items() if not self._keep(digest, len(image))]
            for digest in lacking:
                self._write(digest, images[digest])
            commands = self._redis.pipeline()
            commands.set(REVISION_KEY, hashlib.sha256(data).digest() + data)
            for outdated in {one.digest for one in last.overlays} - set(images):
                commands.expire(overlay_key(outdated), _OUTDATED_SECONDS)
            for digest in images:
                commands.persist(overlay_key(digest))
            if lacking or not same_content(announced, last):
                commands.publish(REVISION_KEY, announced.lexicon_revision)
            commands.execute()

    def news(self, seconds: float) -> Iterator[None]:
        """Yields once subscribed, then at each announcement, and after every `seconds` without one."""
        with _reaching(), self._redis.pubsub() as channel:
            channel.subscribe(REVISION_KEY)
            while True:
                channel.get_message(timeout=seconds)
                while channel.get_message():
                    pass
                yield

    def close(self) -> None:
        self._redis.close()

    def _keep(self, digest: str, size: int) -> bool:
        try:
            return self._redis.strlen(overlay_key(digest)) == size
        except redis.ResponseError:  # the key holds another type
            return False

    def _write(self, digest: str, image: bytes) -> None:
        """It expires unless it is announced. A replica that meets it half written rejects it."""
        key = overlay_key(digest)
        self._redis.set(key, image[:_PIECE_BYTES], ex=_OUTDATED_SECONDS)
        for start in range(_PIECE_BYTES, len(image), _PIECE_BYTES):
            self._redis.setrange(key, start, image[start : start + _PIECE_BYTES])


@contextmanager
def _reaching() -> Iterator[None]:
    try:
        yield
    except (redis.RedisError, OSError) as error:
        raise UnavailableError(f"Redis does not answer: {error}") from None
