"""run.py's decisions. CI runs it for real, so here its subprocesses are only recorded."""

import importlib.util
import sys

import pytest

from tests.support.packaging import copy_from_checkout


class Checkout:
    def __init__(self, folder, monkeypatch):
        self.folder, self.online, self.steps = folder, True, []
        spec = importlib.util.spec_from_file_location("run", folder / "run.py")
        self.script = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.script)
        monkeypatch.setattr(self.script.subprocess, "call", self._call)
        monkeypatch.setattr(self.script, "hand_over", lambda *words: self.steps.append(words))
        monkeypatch.chdir(folder)

    def _call(self, command, **_):
        environment = self.folder / ".venv"
        if command[1] == "-c":
            return not environment.is_dir()
        if command[2] == "venv":
            self.steps.append("venv")
            environment.mkdir()
            return 0
        self.steps.append(f"pip {command[-1]}")
        return not self.online

    def run(self, *arguments):
        self.steps = []
        self.script.main(*arguments)
        return self.steps


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    files = ["run.py", "pyproject.toml", "constraints.txt"]
    return Checkout(copy_from_checkout(files, tmp_path / "checkout"), monkeypatch)


def test_only_the_first_start_needs_the_internet(checkout):
    assert checkout.run() == ["venv", "pip .", ("plimsoll", "serve")]
    checkout.online = False
    assert checkout.run("--port", "9000") == [("plimsoll", "serve", "--port", "9000")]


def test_the_test_tools_are_added_once(checkout):
    checkout.run()
    assert checkout.run("test", "-k", "store") == ["pip .[test]", ("pytest", "-k", "store")]
    assert checkout.run("test") == [("pytest",)]
    assert checkout.run("serve") == [("plimsoll", "serve")]


@pytest.mark.parametrize("name", ["pyproject.toml", "constraints.txt"])
def test_changed_dependencies_are_installed(checkout, name):
    checkout.run()
    with (checkout.folder / name).open("a") as file:
        file.write("# changed\n")
    assert checkout.run() == ["pip .", ("plimsoll", "serve")]


def test_a_moved_checkout_is_installed_again(checkout, tmp_path, monkeypatch):
    checkout.run()
    monkeypatch.chdir(tmp_path)
    moved = Checkout(checkout.folder.rename(tmp_path / "moved"), monkeypatch)
    assert moved.run() == ["pip .", ("plimsoll", "serve")]


def test_a_failed_installation_is_explained_and_tried_again(checkout):
    checkout.online = False
    with pytest.raises(SystemExit, match="needs the internet"):
        checkout.run()
    checkout.online = True
    assert checkout.run() == ["pip .", ("plimsoll", "serve")]


def test_an_old_python_is_told_so_before_anything_is_made(checkout, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 9, 6))
        with pytest.raises(SystemExit, match=r"3\.11 or newer, and this is Python 3\.9"):
            checkout.run()
    assert checkout.steps == []
