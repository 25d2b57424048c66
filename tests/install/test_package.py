"""An installed package is the whole application, with no help from a checkout."""

import ast
import os
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions, requires

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from plimsoll.bundled import bundled_folder
from tests.support import REPOSITORY
from tests.support.packaging import copy_from_checkout, install
from tests.support.scenarios import client_for, reopen, save
from tests.support.server import Server

PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def names_of(requirements):
    return {canonicalize_name(Requirement(line).name) for line in requirements}


def wheel(folder):
    # `build` makes the wheel from the source archive, which checks that too.
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, REPOSITORY]
    subprocess.run(build, check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    files = ["pyproject.toml", "README.md", "LICENSE", ".gitignore"]
    copy_from_checkout([*files, "backend", "frontend", "migrations"], folder)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for step in ("init --quiet", "add .", "commit --quiet --no-gpg-sign --message Copy"):
        subprocess.run([*git, *step.split()], cwd=folder, check=True)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("make_source", [wheel, git_url])
def test_an_installed_package_serves_everything(make_source, tmp_path, sqlite_url):
    site = tmp_path / "site"
    command, env = install(make_source(tmp_path / "source"), site)
    shutil.rmtree(tmp_path / "source", ignore_errors=True)
    where = "from plimsoll.bundled import bundled_folder; print(bundled_folder('frontend'))"
    found = subprocess.check_output([sys.executable, "-c", where], env=os.environ | env, text=True)
    assert found.startswith(str(site))

    env["PLIMSOLL_DATABASE_URL"] = sqlite_url
    with Server(env, command=[command, "serve"], cwd=tmp_path) as server, client_for(server) as web:
        frontend = REPOSITORY / "frontend"
        for file in frontend.rglob("[!.]*.*"):
            served = web.get(f"/static/{file.relative_to(frontend).as_posix()}")
            assert served.content == file.read_bytes(), file
        saved = save(web, "Installed")
        assert reopen(web, saved)["title"] == "Installed"
        for page in ("/", f"/s/{saved}", "/docs"):
            assert "<html" in web.get(page).raise_for_status().text
        assert "plotly.js" in web.get("/vendor/plotly.min.js").raise_for_status().text[:500]


@pytest.mark.parametrize("name", ["frontend", "migrations"])
def test_a_checkout_uses_its_live_folders(name):
    assert bundled_folder(name) == REPOSITORY / name


def test_the_package_imports_only_what_it_depends_on():
    """The test tools bring in libraries that a user's installation would lack."""
    imported = set()
    for file in (REPOSITORY / "backend").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    declared = names_of(PROJECT["dependencies"])
    for extra in PROJECT["optional-dependencies"].keys() - {"test", "lint"}:
        declared |= names_of(PROJECT["optional-dependencies"][extra])
    declared |= names_of(line for line in requires("fastapi") if "extra" not in line)
    providers = packages_distributions()

    libraries = imported - sys.stdlib_module_names - {"plimsoll"}
    assert {name for name in libraries if not names_of(providers[name]) & declared} == set()


def test_every_dependency_is_pinned():
    lines = (REPOSITORY / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pinned = names_of(line for line in lines if "==" in line)
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        assert names_of(group) - pinned == set()
