"""The logo and template overrides that a project names."""

from pathlib import Path

from cladcheck.messages import InputError, Message
from cladcheck.project.model import Project

LOGO = "logo"  # its name in templates
_LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
_OVERRIDE_SUFFIXES = (".j2", ".css", ".ttf", ".otf", *_LOGO_SUFFIXES)


def own_files(project: Project) -> dict[str, Path]:
    """By the name that templates know each under."""
    identity, files = project.settings.project, {}
    if identity.templates is not None:
        folder = _inside(project, "templates", identity.templates)
        if not folder.is_dir():
            raise InputError(Message("book.no_templates", value=identity.templates))
        for path in sorted(folder.rglob("*")):
            if path.suffix.lower() in _OVERRIDE_SUFFIXES and path.is_file():
                name = path.relative_to(folder).as_posix()
                files[name] = _inside(project, "templates", f"{identity.templates}/{name}")
    if identity.logo is not None:
        files[LOGO] = _inside(project, "logo", identity.logo)
        if files[LOGO].suffix.lower() not in _LOGO_SUFFIXES or not files[LOGO].is_file():
            raise InputError(Message("book.no_logo", value=identity.logo))
    return files


def _inside(project: Project, key: str, name: str) -> Path:
    path = project.folder / name.replace("\\", "/")
    if "\0" in name or not path.resolve().is_relative_to(project.folder.resolve()):
        raise InputError(Message("book.outside_project", key=key, value=name))
    return path
