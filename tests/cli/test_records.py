import json
import shutil
from contextlib import closing

from typer.testing import CliRunner

from plimsoll.cli import app
from plimsoll.store.database import Database
from plimsoll.store.documents import DocumentStore
from tests.support.records import first_export, from_elsewhere
from tests.support.specs import spec_of


def run(*arguments, url=None):
    environment = {"PLIMSOLL_DATABASE_URL": url} if url else {}
    return CliRunner().invoke(app, list(map(str, arguments)), env=environment)


def test_a_backup_of_a_database_in_use_has_all_that_was_committed(sqlite_url, tmp_path):
    with closing(Database(sqlite_url)) as database:
        database.migrate()
        saved = DocumentStore(database, "scenario").add("Kept", "{}")
        with database.transaction():
            assert run("backup", tmp_path / "copy", url=sqlite_url).exit_code == 0
    shutil.copy(tmp_path / "copy", tmp_path / "restored")
    with closing(Database(f"sqlite:///{tmp_path / 'restored'}")) as restored:
        assert DocumentStore(restored, "scenario").get(saved).title == "Kept"

    before = (tmp_path / "copy").read_bytes()
    again = run("backup", tmp_path / "copy", url=sqlite_url)
    assert (again.exit_code, "never overwrites" in again.output) == (2, True)
    assert (tmp_path / "copy").read_bytes() == before


def test_a_backup_that_cannot_be_made_says_why_and_leaves_no_file(
    sqlite_url, postgres_url, tmp_path
):
    assert "pg_dump" in run("backup", tmp_path / "copy", url=postgres_url).output
    assert "There is no database" in run("backup", tmp_path / "copy", url=sqlite_url).output
    (tmp_path / "plimsoll.sqlite3").write_text("Not a database. " * 100)
    assert "could not be backed up" in run("backup", tmp_path / "copy", url=sqlite_url).output
    assert not (tmp_path / "copy").exists()


def test_a_report_is_written_from_a_spec_or_an_export_and_never_over_a_file(tmp_path):
    files = {"lands about": spec_of(), "Imported and unchecked": from_elsewhere(first_export())}
    for position, (expected, content) in enumerate(files.items()):
        file = tmp_path / f"{position}.json"
        file.write_text(json.dumps(content), "utf-16")
        assert run("report", file).exit_code == 0
        assert expected in file.with_suffix(".html").read_text("utf-8")
        assert run("report", file).exit_code == 2
