"""The manual's commands and examples run and print what it shows, and it leaves out no key or flag."""

import json
import re
import runpy
import shlex
import shutil
from types import SimpleNamespace

import jsonschema
import pytest
from jobs import DATA, ROOT

import dimarea
from dimarea.cli import program
from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.jobs.keys.schema import JOBS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCHEMA = json.loads((ROOT / "dimarea/io/saved/result.schema.json").read_text())


def text(page):
    return page.read_text(encoding="utf-8")


def assert_printed(shown, outcomes):
    """Each line shown must have been printed, in that order. Only the spacing may differ."""
    rest = " ".join(word for outcome in outcomes for word in (outcome.out + outcome.err).split()) + " "
    for line in filter(None, (" ".join(line.split()) for line in shown.splitlines())):
        _, found, after = f" {rest}".partition(f" {line} ")
        assert found, f"the page shows {line!r}, which is not in {rest!r}"
        rest = after


def follow(page, run, folder, *flags):
    """Do what the page says, block by block, check the output that it shows, and give each command's outcome."""
    names, outcomes, latest = {}, [], []
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text(page), re.S | re.M):
        if file := re.match(r"# (\S+\.(?:toml|csv))(, continued)?\n", block):
            with (folder / file[1]).open("a" if file[2] else "w", encoding="utf-8") as stream:
                stream.write(block)
        elif language == "python":
            exec(block, names)
        elif language == "text" and latest:
            assert_printed(block, latest)
        latest = []
        for command in re.findall(r"^dimarea (.*)", block, re.M) if language == "sh" else []:
            latest.append(run(*shlex.split(command), *flags))
            assert latest[-1].status == 0, (command, latest[-1].err)
        outcomes += latest
    return outcomes or names


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(sh\ndimarea|python)", text(p))], ids=lambda p: p.name
)
def test_pages(page, run, tmp_path):
    assert follow(page, run, tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("page", sorted(DATA.glob("*/README.md")), ids=lambda page: page.parent.name)
def test_examples_run_and_their_results_fit_the_schema(page, run, tmp_path):
    shutil.copytree(page.parent, tmp_path, dirs_exist_ok=True)
    for outcome in follow(page, run, tmp_path, "--json", "--xlsx", "tables.xlsx"):
        jsonschema.validate(outcome.json(), SCHEMA)
    assert all((ROOT / "reports" / report.name).exists() for report in tmp_path.glob("*.html"))


def test_the_readme_shows_what_the_command_prints(run):
    shown = re.search(r"```text\n(.*?)```", text(PAGES[0]), re.S)[1]
    assert_printed(shown, [run("area", DATA / "dh350/job.toml")])


@pytest.mark.parametrize("shown", ["A0 = 980.53 mm²", "A0 = 980.52", "80.527 mm²", "u = 5.7 ppm\nA0 = 980.527 mm²"])
def test_a_wrong_cut_or_misplaced_figure_is_caught(shown):
    printed = [SimpleNamespace(out="A0 =  980.527 mm²\n  u = 5.7 ppm\n", err="")]
    assert_printed("A0 = 980.527 mm²\n\nu = 5.7 ppm", printed)
    with pytest.raises(AssertionError):
        assert_printed(shown, printed)


def test_the_pictures_shown_are_those_that_are_remade():
    shown = {name for page in PAGES for name in re.findall(r"pictures/([\w-]+)\.png", text(page))}
    remade = runpy.run_path(ROOT / "reports/remake_pictures.py")["PICTURES"]
    assert shown == set(remade) == {path.stem for path in (ROOT / "docs/pictures").iterdir()}


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text(page)):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", text(path), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def every_key(group):
    for key in group.keys:
        yield from [key, *every_key(key)] if isinstance(key, Group) else [key]


def test_the_page_of_job_keys_is_that_of_the_declarations():
    script = runpy.run_path(ROOT / "docs/make_jobs.py")
    page = text(script["PAGE"])
    assert page == script["remade"](), "run python docs/make_jobs.py"
    listed = {key for names in script["TABLE"].findall(page) for key in script["keys_of"](names)}
    assert {key for job in JOBS.values() for key in every_key(job) if not isinstance(key, Group)} <= listed


def test_every_key_flag_and_name_is_in_the_reference():
    keys = {key.name for job in JOBS.values() for key in every_key(job)}
    flags = {
        opt for command in program.commands.values() for each in command.params for opt in each.opts if opt[:2] == "--"
    }
    for names, pages in (
        (keys, ("jobs", "tables")),
        ({*flags, *program.commands}, ("commands",)),
        (dimarea.__all__, ("api",)),
    ):
        reference = " ".join(text(ROOT / f"docs/{page}.md") for page in pages)
        assert [name for name in names if name not in reference and name != "__version__"] == []
