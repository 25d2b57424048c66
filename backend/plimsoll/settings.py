"""What an operator can set, each through an environment variable starting with PLIMSOLL_."""

import re

from platformdirs import user_data_path
from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


def _default_database_url() -> str:
    return f"sqlite:///{user_data_path('plimsoll', appauthor=False) / 'plimsoll.sqlite3'}"


class Settings(BaseSettings):
    """The server's settings. docs/running/deployment.md lists every one."""

    model_config = SettingsConfigDict(
        env_prefix="PLIMSOLL_", env_ignore_empty=True, frozen=True, hide_input_in_errors=True
    )

    database_url: str = Field(
        default_factory=_default_database_url,
        repr=False,  # It may hold a password.
        description="Where shared scenarios are kept: sqlite:///FILE or "
        "postgresql://USER:PASSWORD@HOST/NAME. The default is SQLite in the user's data folder.",
    )
    cache_megabytes: int = Field(
        default=64,
        ge=0,
        description="Memory that each worker may use for cached random draws and results.",
    )
    run_megabytes: int = Field(
        default=1024,
        ge=64,
        description="Memory that one simulation may hold. Its history may take a quarter of that.",
    )
    storage_megabytes: float | None = Field(
        default=None, gt=0, description="New links, jobs and rooms are refused beyond this."
    )
    job_days: float | None = Field(
        default=None, gt=0, le=1e5, description="If set, ended jobs are deleted at this age."
    )
    saves_per_minute: int = Field(
        default=600,
        ge=1,
        description="How many saves and jobs one client address may ask for in a minute.",
    )
    job_processes: int | None = Field(
        default=None,
        ge=1,
        le=61,
        description="Processes that run jobs, for each worker. The default is one a core, up to 4.",
    )
    dask_scheduler: str | None = Field(
        default=None,
        description="A Dask scheduler, such as tcp://HOST:8786, to run jobs in place of those.",
    )
    room_writes_per_minute: int = Field(
        default=12000,
        ge=1,
        description="Joins, votes and other changes to rooms from one address in a minute.",
    )
    public_url: str | None = Field(
        default=None,
        description="The address for links and QR codes, such as https://plimsoll.example.org.",
    )
    passphrase: SecretStr | None = Field(
        default=None, description="If set, it guards every page and route but the health check."
    )
    listening_on: str | None = Field(
        default=None, description="Set by plimsoll serve to its --host, for its workers."
    )

    @field_validator("public_url")
    @classmethod
    def _is_a_root(cls, url: str | None) -> str | None:
        if url and not re.fullmatch(r"https?://[^\s/?#@]+/?", url):
            raise ValueError(
                "Give only a scheme and a host, such as https://plimsoll.example.org. Plimsoll "
                "needs the root of a host name, and cannot be served under a path."
            )
        return url
