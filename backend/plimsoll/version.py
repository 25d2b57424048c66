"""The engine version, which every saved result records."""

__version__ = "0.1.0"
