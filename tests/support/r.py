import shutil

import pytest

needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
