"""The HTTP interface: a file a resource, with no logic and no queries."""
