"""In CI everything is installed, so a skip there is a test that silently stopped running."""

import os

import pytest

from tests.support import SHARED


def _forbid_skip(report):
    if os.environ.get("CI") != "true" or not report.skipped or hasattr(report, "wasxfail"):
        return report
    reason = report.longrepr[-1]
    # The papers' data cannot be redistributed, so a clone may lack the folder that holds them.
    if "shared" in reason and not SHARED.is_dir():
        return report
    report.outcome = "failed"
    report.longrepr = f"A skip is a failure when CI=true. {reason}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))
