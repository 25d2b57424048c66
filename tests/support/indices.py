"""Preparing an index from CSV text, in this process."""

import base64

from plimsoll.services.jobs.kinds import KINDS
from plimsoll.services.jobs.runners import Runner
from plimsoll.services.jobs.work import Work


def upload(text, **fields):
    content = base64.b64encode(text.encode()).decode()
    return {"file": {"name": "records.csv", "content": content}, **fields}


def prepare(kind, text, **options):
    return KINDS[kind].perform(upload(text, options=options), Work(Runner()))


def left_out(result):
    return {each.reason: each.records for each in result.exclusions if each.records}
