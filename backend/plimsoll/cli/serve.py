"""`plimsoll serve`."""

import os
import socket
from typing import Annotated

import typer

from plimsoll.cli.terminal import fail, open_database, read_settings
from plimsoll.services.network import EVERY_INTERFACE, network_addresses


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other devices connect.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Server processes.")] = 1,
) -> None:
    """Serve the web application. PLIMSOLL_DATABASE_URL says where scenarios are kept."""
    import uvicorn

    _check_address(host, port)
    # Fails here in one line, where a worker would fail with a traceback.
    with open_database():
        pass
    shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    shown = f"[{shown}]" if ":" in shown else shown
    typer.echo(f"Plimsoll is at http://{shown}:{port} (Ctrl+C stops it)")
    os.environ["PLIMSOLL_LISTENING_ON"] = host
    if public := read_settings().public_url:
        typer.echo(f"Links and QR codes use {public}")
    elif host in EVERY_INTERFACE:
        first, *others = [f"http://{each}:{port}" for each in network_addresses()] or [""]
        typer.echo(f"Phones on this network: {first}" if first else "No network is connected yet.")
        if others:
            typer.echo(
                f"If they cannot reach that, set PLIMSOLL_PUBLIC_URL to: {' or '.join(others)}"
            )
    uvicorn.run(
        "plimsoll.api.app:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        # A scenario's id is its only key, so addresses stay out of the log.
        access_log=False,
        log_level="warning",
        timeout_keep_alive=30,
        timeout_graceful_shutdown=10,
    )


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        fail(f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port.")
