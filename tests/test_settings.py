import pytest
from platformdirs import user_data_path
from pydantic import ValidationError

from plimsoll.settings import Settings
from tests.support import REPOSITORY


@pytest.mark.parametrize("name", Settings.model_fields)
def test_every_setting_is_described_and_documented_with_its_default(name):
    field = Settings.model_fields[name]
    default = "" if field.default_factory else f" {field.default} |"
    manual = (REPOSITORY / "docs" / "running" / "deployment.md").read_text(encoding="utf-8")

    assert field.description
    assert f"| `PLIMSOLL_{name.upper()}` |{default}" in manual


def test_the_default_database_is_in_the_users_data_folder(monkeypatch):
    monkeypatch.setenv("PLIMSOLL_DATABASE_URL", "")
    assert Settings().database_url.startswith(f"sqlite:///{user_data_path()}")


def test_settings_come_from_the_environment_and_hide_the_password(monkeypatch):
    monkeypatch.setenv("PLIMSOLL_DATABASE_URL", "postgresql://me:lobster@127.0.0.1/db")
    monkeypatch.setenv("PLIMSOLL_CACHE_MEGABYTES", "12")
    settings = Settings()

    assert settings.cache_megabytes == 12
    assert "lobster" in settings.database_url
    assert "lobster" not in repr(settings)


@pytest.mark.parametrize("value", ["0", "-1", "many"])
def test_a_bad_setting_is_named(monkeypatch, value):
    monkeypatch.setenv("PLIMSOLL_SAVES_PER_MINUTE", value)
    with pytest.raises(ValidationError, match="saves_per_minute"):
        Settings()
