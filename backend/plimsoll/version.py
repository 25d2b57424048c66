"""The engine version, which every saved result records."""

__version__ = "0.2.1"


def same_results(one: str, other: str) -> bool:
    """Versions that differ only in their last number simulate alike, apart from rounding."""
    return one.rpartition(".")[0] == other.rpartition(".")[0]
