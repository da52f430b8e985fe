"""Random streams named after their purpose, so that no result depends on the order of jobs."""

import hashlib


def derive_seed(seed: int, *labels: object) -> int:
    """A 63-bit seed that depends only on the master seed and the labels."""
    text = "/".join(str(part) for part in (seed, *labels))
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8], "little") >> 1
