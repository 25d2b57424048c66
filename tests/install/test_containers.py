"""Runs what the Dockerfile and docker-compose.yml say, without Docker, on a real PostgreSQL."""

import json
import re
import secrets
import subprocess
import sys

import pytest
import yaml
from sqlalchemy import make_url

from plimsoll.settings import Settings
from tests.support import REPOSITORY, postgres
from tests.support.packaging import copy_from_checkout, install
from tests.support.scenarios import client_for, reopen, save
from tests.support.server import Server, free_port

DOCKERFILE = (REPOSITORY / "Dockerfile").read_text(encoding="utf-8").replace("\\\n", "")
COMPOSE = yaml.safe_load((REPOSITORY / "docker-compose.yml").read_text(encoding="utf-8"))
APP, DATABASE = COMPOSE["services"]["plimsoll"], COMPOSE["services"]["database"]
AWKWARD_PASSWORD = f"p@ss/w%rd:{secrets.token_hex(4)}"


def instructions(keyword):
    return re.findall(rf"^{keyword} (.*)", DOCKERFILE, re.MULTILINE)


def copied_into_the_build():
    copies = [line.split() for line in instructions("COPY") if "--from" not in line]
    return [source for *sources, _destination in copies for source in sources]


def environment_of(service):
    """As compose fills it in when .env holds only the password."""
    given = {"POSTGRES_PASSWORD": AWKWARD_PASSWORD}
    return {
        name: re.sub(r"\$\{(\w+):[-?](.*)\}", lambda use: given.get(use[1], use[2]), value)
        for name, value in service["environment"].items()
    }


@pytest.fixture
def compose_database(postgres_server_url):
    """The user and database that the postgres image would make from compose's settings."""
    settings = environment_of(DATABASE)
    user, name = settings["POSTGRES_USER"], settings["POSTGRES_DB"]
    suffix = f"_test_{secrets.token_hex(4)}"  # A developer's server may have the real names.
    password = settings["POSTGRES_PASSWORD"]
    postgres.execute(postgres_server_url, f"CREATE USER {user}{suffix} PASSWORD '{password}'")
    postgres.execute(postgres_server_url, f"CREATE DATABASE {name}{suffix} OWNER {user}{suffix}")
    in_compose = make_url(environment_of(APP)["PLIMSOLL_DATABASE_URL"])
    here = make_url(postgres_server_url)
    yield in_compose.set(
        host=here.host,
        port=here.port,
        username=in_compose.username + suffix,
        database=in_compose.database + suffix,
    ).render_as_string(hide_password=False)
    postgres.execute(postgres_server_url, f"DROP DATABASE {name}{suffix} WITH (FORCE)")
    postgres.execute(postgres_server_url, f"DROP USER {user}{suffix}")


def test_the_images_command_and_health_check(tmp_path, postgres_server_url, compose_database):
    context = copy_from_checkout(copied_into_the_build(), tmp_path / "context")
    installed, env = install(context, tmp_path / "site")
    env |= environment_of(APP) | {"PLIMSOLL_DATABASE_URL": compose_database}
    # The test stays on loopback and lets Server choose the port.
    program, *arguments = json.loads(instructions("CMD")[0].replace("0.0.0.0", "127.0.0.1"))
    (port,) = instructions("EXPOSE")
    assert (program, arguments[-2:]) == ("plimsoll", ["--port", port])
    server = Server(env, command=[installed, *arguments[:-2]], cwd=tmp_path)

    def healthy():
        check = instructions("HEALTHCHECK")[0].partition(" CMD ")[2]
        assert f"127.0.0.1:{port}/" in check
        _python, *arguments = json.loads(check.replace(f":{port}/", f":{server.port}/"))
        return subprocess.run([sys.executable, *arguments], capture_output=True).returncode == 0

    with server, client_for(server) as client:
        assert healthy()
        assert reopen(client, save(client, "In a container"))["title"] == "In a container"
        with postgres.outage(postgres_server_url, compose_database):
            assert not healthy()
    assert not healthy()


def test_the_databases_health_check(postgres_server_url):
    binaries = postgres.find_binaries()
    if not binaries:
        pytest.skip("pg_isready is not installed")
    _form, program, *arguments = DATABASE["healthcheck"]["test"]
    here = make_url(postgres_server_url)

    def ready(host, port):
        return subprocess.call([binaries / program, *arguments, "-h", host, "-p", str(port)]) == 0

    assert ready(here.host, here.port or 5432)
    assert not ready("127.0.0.1", free_port())


def test_the_container_files_agree():
    url = make_url(environment_of(APP)["PLIMSOLL_DATABASE_URL"])
    settings = {f"PLIMSOLL_{name.upper()}" for name in Settings.model_fields}
    settings.remove("PLIMSOLL_LISTENING_ON")  # `plimsoll serve` sets this itself.
    not_ignored = re.findall(r"^!(.*)", (REPOSITORY / ".dockerignore").read_text(), re.MULTILINE)

    assert APP["depends_on"] == {url.host: {"condition": "service_healthy"}}
    assert APP["ports"][0].endswith(f":{instructions('EXPOSE')[0]}")
    assert {name for name in APP["environment"] if name.startswith("PLIMSOLL_")} == settings
    assert DATABASE["volumes"][0].partition(":")[0] in COMPOSE["volumes"]
    assert sorted(not_ignored) == sorted(copied_into_the_build())


def test_there_is_no_root_user_and_no_default_password():
    assert int(instructions("USER")[-1]) > 0
    assert DATABASE["environment"]["POSTGRES_PASSWORD"].startswith("${POSTGRES_PASSWORD:?")
