"""The engine version, which every saved result records.

Versions that differ only in their last number give the same results, apart from rounding.
"""

__version__ = "0.1.1"
