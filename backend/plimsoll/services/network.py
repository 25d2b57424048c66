"""The address at which other people's devices can reach this server."""

import socket
from ipaddress import ip_address
from urllib.parse import urlsplit

import psutil
from pydantic import BaseModel, Field

from plimsoll.settings import Settings

EVERY_INTERFACE = ("0.0.0.0", "::")
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "utun", "tun", "tailscale", "wg")


class Address(BaseModel):
    url: str
    reachable: bool = Field(description="False if it works only on the server's own computer.")


def network_addresses() -> list[str]:
    """This computer's IPv4 addresses, with the likeliest to be the venue's Wi-Fi first."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = []
    for name, addresses in psutil.net_if_addrs().items():
        for each in addresses:
            if name in up and each.family == socket.AF_INET:
                address = ip_address(each.address)
                virtual = name.lower().startswith(_VIRTUAL)
                if not address.is_loopback:
                    order = virtual, address.is_link_local, not address.is_private
                    found.append((order, not name.lower().startswith(("w", "en0")), each.address))
    return [address for *_, address in sorted(found)]


def public_address(settings: Settings, requested: str) -> Address:
    """`requested` is the server's address as the asking browser has it."""
    if settings.public_url:
        return Address(url=settings.public_url.rstrip("/"), reachable=True)
    parts = urlsplit(requested)
    if not _is_this_computer(parts.hostname or ""):
        return Address(url=requested.rstrip("/"), reachable=True)
    if settings.listening_on in EVERY_INTERFACE and (others := network_addresses()):
        return Address(url=f"http://{others[0]}:{parts.port or 80}", reachable=True)
    return Address(url=requested.rstrip("/"), reachable=False)


def _is_this_computer(host: str) -> bool:
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host == "localhost"
