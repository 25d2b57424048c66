import pytest

SKIPS = "import pytest\ndef test_it(): pytest.skip({!r})"


@pytest.mark.parametrize(
    ("ci", "reason", "has_shared_folder", "outcome"),
    [
        ("", "no Chromium", False, "skipped"),
        ("true", "no Chromium", False, "failed"),
        ("true", "the shared folder is absent", False, "skipped"),
        ("true", "the shared folder is absent", True, "failed"),
    ],
)
def test_which_skips_fail(pytester, monkeypatch, ci, reason, has_shared_folder, outcome):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setattr("tests.support.skips.SHARED", pytester.path / "shared")
    if has_shared_folder:
        pytester.mkdir("shared")
    pytester.makepyfile(SKIPS.format(reason))

    pytester.runpytest("-p", "tests.support.skips").assert_outcomes(**{outcome: 1})


def test_a_skipped_module_fails_in_ci(pytester, monkeypatch):
    monkeypatch.setenv("CI", "true")
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    pytester.makepyfile("import pytest\npytest.importorskip('not_installed')")

    pytester.runpytest("-p", "tests.support.skips").assert_outcomes(errors=1)
