"""MkDocs hooks: generate the reference, and bring in the files that pages link to outside docs/.

A warning fails the build, which is strict.
"""

import inspect
import logging
import re
from collections.abc import Iterator
from pathlib import Path

import click
from mkdocs.structure.files import File

import planaria
from planaria.cli import _planaria

ROOT = Path(__file__).parents[2]
EXPORTS = [getattr(planaria, name) for name in planaria.__all__]
PACKAGES = {
    f"reference/{package.__name__}.md": package
    for package in [planaria, *filter(inspect.ismodule, EXPORTS)]
}
OUTSIDE_LINK = re.compile(r"\]\(\.\./([^)#]+)")

log = logging.getLogger("mkdocs.hooks")


def on_files(files, config):
    pages = {"reference/flags.md": "\n".join(_flags())}
    for uri, package in PACKAGES.items():
        pages[uri] = f"---\ntitle: {package.__name__}\n---\n\n::: {package.__name__}\n"
    for file in files.documentation_pages():
        for path in OUTSIDE_LINK.findall(file.content_string):
            if (ROOT / path).exists():
                pages[_copy_uri(path)] = _copy(path)
    for uri, text in pages.items():
        files.append(File.generated(config, uri, content=text))
    return files


def on_page_markdown(markdown, page, **_):
    for image in re.findall(r'<img [^>]*src="([^"]+)"', markdown):
        if not (ROOT / "docs" / page.file.src_uri).parent.joinpath(image).is_file():
            log.warning(f"{page.file.src_uri} shows {image}, which is not in docs/")
    if page.file.generated_by:
        return markdown
    markdown = markdown.replace("```python\n>>>", "```pycon\n>>>")
    if "/" in page.file.src_uri:  # From a page in a folder, ../ leads only to docs/.
        return markdown
    return OUTSIDE_LINK.sub(lambda link: f"]({_copy_uri(link[1])}", markdown)


def on_page_content(html, page, **_):
    if package := PACKAGES.get(page.file.src_uri):
        for name in _public_names(package):
            if f'id="{name}"' not in html:
                log.warning(f"the API reference lacks {name}")


def _public_names(package) -> Iterator[str]:
    """Yield the exports and their members, as Python finds them and not as Griffe does."""
    for name in package.__all__:
        value = getattr(package, name)
        if not inspect.ismodule(value):
            yield f"{package.__name__}.{name}"
        if inspect.isclass(value):
            yield from (f"{package.__name__}.{name}.{member}" for member in _members(value))


def _members(cls: type) -> Iterator[str]:
    """Yield the public members of a class and of its private bases, up to a public base."""
    for base in cls.__mro__:
        public = any(base.__name__ in package.__all__ for package in PACKAGES.values())
        if base is not cls and (public or not base.__module__.startswith("planaria")):
            return
        names = [*vars(base), *inspect.get_annotations(base)]
        yield from (name for name in names if not name.startswith("_"))


def _flags() -> Iterator[str]:
    yield "# Command flags\n"
    yield "This is each command's `--help`. [The command](../command.md) explains them."
    top = click.Context(_planaria, info_name="planaria", terminal_width=88)
    for name in _planaria.list_commands(top):
        context = click.Context(_planaria.get_command(top, name), top, name)
        yield f"\n## planaria {name}\n\n```text\n{context.get_help()}\n```"


def _copy_uri(path: str) -> str:
    return f"repository/{path.rstrip('/').removesuffix('.md')}.md"


def _copy(path: str) -> str:
    """Return a page that shows a file or a folder of the repository."""
    source = ROOT / path
    if source.is_dir():
        names = sorted(each.name for each in source.iterdir() if each.is_file())
        return f"# {path}\n\n" + "".join(f"- `{name}`\n" for name in names)
    text = source.read_text(encoding="utf-8")
    if source.suffix == ".md":
        return text.replace("](docs/", "](../")
    return f"# {path}\n\n```{'python' if source.suffix == '.py' else 'text'}\n{text}```\n"
