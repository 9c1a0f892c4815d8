"""Build the compiled core. The metadata is in pyproject.toml. The build needs a C compiler, and no Sage."""

import hashlib
import os
import platform
import shutil
import sysconfig
import tempfile
from contextlib import suppress
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Compiled cores, each in a folder that is named after all that went into it.
CORES = Path(os.environ.get("SAGE_QCC_CORES", "build/cores"))
SOURCES = sorted(path for path in Path("sage_qcc").rglob("*") if path.suffix in (".pyx", ".pxd", ".pxi"))

# Fused multiply-add would let results differ between machines.
flags = ["-O3", "-g0", "-ffp-contract=off"]
if platform.machine().lower() in ("x86_64", "amd64"):
    flags.append("-mpopcnt")


def fingerprint() -> str:
    """Pythons with the same suffix for extensions share a core, as they would share a wheel."""
    tools = [sysconfig.get_config_var("EXT_SUFFIX"), sysconfig.get_platform(), Cython.__version__]
    settings = [os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "ARCHFLAGS")]
    texts = [(path.as_posix(), path.read_bytes()) for path in [Path("setup.py"), *SOURCES]]
    return hashlib.sha256(repr([tools, settings, texts]).encode()).hexdigest()[:16]


class BuildOnce(build_ext):
    """pip builds in a new folder for every install, so the dates of files cannot tell what is compiled already."""

    def build_extensions(self) -> None:
        core, target = CORES / fingerprint(), self.build_lib
        if not core.is_dir():
            self.require_compiler()
            CORES.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=CORES) as scratch:
                self.build_lib = os.path.join(scratch, "lib")
                translated = cythonize(self.extensions, build_dir=scratch, language_level=3, quiet=True)
                sources = {extension.name: extension.sources for extension in translated}
                for extension in self.extensions:
                    extension.sources = sources[extension.name]
                super().build_extensions()
                # Only a whole core gets the name. Another build may have given it first.
                with suppress(OSError):
                    os.rename(self.build_lib, core)
            self.build_lib = target
        # The copies get new dates, or an editable install would keep a later build of other sources.
        shutil.copytree(core, target, copy_function=shutil.copy, dirs_exist_ok=True)

    def require_compiler(self) -> None:
        compiler = getattr(self.compiler, "compiler_so", None)
        if compiler and not shutil.which(compiler[0]):
            raise SystemExit(f"sage_qcc needs a C compiler, and {compiler[0]} is missing (Debian: build-essential)")
        if not any(Path(folder, "Python.h").exists() for folder in self.include_dirs):
            raise SystemExit("sage_qcc needs Python's headers, and Python.h is missing (Debian: python3-dev)")


setup(
    ext_modules=[
        Extension(".".join(path.with_suffix("").parts), [path.as_posix()], extra_compile_args=flags)
        for path in SOURCES
        if path.suffix == ".pyx"
    ],
    cmdclass={"build_ext": BuildOnce},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
