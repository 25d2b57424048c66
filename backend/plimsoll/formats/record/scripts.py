"""The scripts that a report carries: Plotly, and the same chart modules that the pages use.

The modules become one plain script. As data: URLs they would need a content security policy that
allows any data: script, where one script needs only its hash.
"""

import base64
import hashlib
import re
from dataclasses import dataclass
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from plimsoll.bundled import bundled_folder

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function|async function) (\w+))", re.MULTILINE)


@dataclass(frozen=True)
class Scripts:
    texts: tuple[str, ...]
    policy: str


@cache
def report_scripts() -> Scripts:
    plotly = Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))
    modules: dict[Path, str] = {}
    _link(bundled_folder("frontend") / "js" / "features" / "records" / "report.js", modules)
    charts = '(() => {"use strict";\n' + "\n".join(modules.values()) + "\n})();"
    texts = tuple(
        text.replace("</script", r"<\/script") for text in (plotly.read_text("utf-8"), charts)
    )
    digests = (base64.b64encode(hashlib.sha256(text.encode()).digest()) for text in texts)
    hashes = " ".join(f"'sha256-{digest.decode()}'" for digest in digests)
    return Scripts(
        texts,
        f"default-src 'none'; script-src {hashes}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'",
    )


def _link(file: Path, modules: dict[Path, str]) -> str:
    """Adds a module after those that it imports, and gives the name that holds its exports."""

    def bind(found: re.Match[str]) -> str:
        source = _link((file.parent / found[2]).resolve(), modules)
        return f"const {found[1].replace(' as ', ': ')} = {source};"

    if file not in modules:
        text = _IMPORT.sub(bind, file.read_text("utf-8"))
        exports = ", ".join(name for _, name in _EXPORT.findall(text))
        text = _EXPORT.sub(r"\1", text)
        if re.search(r"^(import|export)\b", text, re.MULTILINE):
            raise ValueError(f"{file.name}: a report can carry only named imports and exports.")
        name = f"module{len(modules)}"
        modules[file] = f"const {name} = (() => {{\n{text}\nreturn {{ {exports} }};\n}})();"
    return f"module{list(modules).index(file)}"
