"""A hundred connected participants, all voting: `python -m benchmarks.room`."""

import re
import selectors
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks.harness import Client, percentile, report, scratch_server
from benchmarks.server import new_rule

PEOPLE = 100
VOTES_A_SECOND = 20

# For each listener, when each count of votes arrived.
Arrivals = list[list[tuple[float, int]]]


def listen(port: int, address: str, arrivals: Arrivals, ready: threading.Event) -> None:
    """Until every listener has heard of every vote, or for a minute."""
    selector = selectors.DefaultSelector()
    for number in range(PEOPLE):
        connection = socket.create_connection(("127.0.0.1", port))
        connection.sendall(f"GET {address}/events HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        selector.register(connection, selectors.EVENT_READ, (connection, number, bytearray()))
    deadline = time.perf_counter() + 60
    while selector.get_map() and time.perf_counter() < deadline:
        for key, _ in selector.select(1):
            connection, number, unread = key.data
            unread += connection.recv(1 << 20)
            *events, rest = unread.split(b"\r\n\r\n")
            unread[:] = rest
            for count in re.findall(rb'"votes_cast":(\d+)', b"".join(events)):
                arrivals[number].append((time.perf_counter(), int(count)))
            if arrivals[number] and arrivals[number][-1][1] == PEOPLE:
                selector.unregister(connection)
                connection.close()
        if all(arrivals):
            ready.set()


def main() -> None:
    with scratch_server() as (port, _), ThreadPoolExecutor(1) as pool:
        client = Client(port)
        scenario = client.call("/api/scenarios", new_rule())["id"]
        address = f"/api/rooms/{client.call('/api/rooms', {'scenario': scenario})['id']}"
        people = [{"name": f"Person {n}", "sector": f"Sector {n % 5}"} for n in range(PEOPLE)]
        tokens = [client.call(f"{address}/participants", person)["token"] for person in people]

        arrivals: Arrivals = [[] for _ in range(PEOPLE)]
        ready, sent = threading.Event(), []
        listening = pool.submit(listen, port, address, arrivals, ready)
        ready.wait(30)
        for token in tokens:
            sent.append(time.perf_counter())
            client.call(f"{address}/vote", {"candidate": "A"}, "PUT", token)
            time.sleep(max(0, sent[-1] + 1 / VOTES_A_SECOND - time.perf_counter()))
        listening.result()
        counted = client.call(address)["tally"]["A"]

    lost = PEOPLE - counted + sum(PEOPLE - heard[-1][1] for heard in arrivals)
    report("Votes lost, in the tally or at any listener", lost, "", 0)
    waits = [
        1000 * (max(next(at for at, count in heard if count > vote) for heard in arrivals) - start)
        for vote, start in enumerate(sent)
    ]
    report(f"From sending a vote until all {PEOPLE} have it, p95", percentile(waits, 95), "ms", 500)


if __name__ == "__main__":
    main()
