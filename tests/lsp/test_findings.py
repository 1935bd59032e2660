"""Findings follow the buffers, the manifest and the disk."""

import shutil
from asyncio import create_subprocess_exec

import pytest
from editor import ORCHARD, Editor
from lsprotocol import types

TERMS = "@prefix ex: <https://example.org/> .\n"
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
UNDECLARED = f"{TERMS}ex:Fig {SUBCLASS} ex:Moraceae .\n"


async def test_an_unsaved_edit_brings_findings_to_other_files_until_it_is_closed(
    editor: Editor,
) -> None:
    await editor.start()
    assert await editor.findings() == []

    editor.replace("src/fruit.ttl", '"citrus fruit"', '"hesperidium"')
    assert await editor.findings() == ["unknown-label src/lime.howl:4 citrus fruit"]

    editor.close("src/fruit.ttl")
    assert await editor.findings() == []


async def test_a_contradiction_has_each_step_as_a_related_place(editor: Editor) -> None:
    await editor.start()
    editor.replace(
        "src/lime.howl", "label: lime\n", "label: lime\nsubClassOf:> ex:Fig\n"
    )
    [finding] = await editor.findings()
    assert finding.startswith("unsatisfiable-class ")

    [(uri, [one])] = [item for item in editor.client.diagnostics.items() if item[1]]
    assert one.severity == types.DiagnosticSeverity.Error
    places = [related.location for related in one.related_information or []]
    assert sorted(map(editor.show, [types.Location(uri, one.range), *places])) == [
        "src/fig.ofn:4 DisjointClasses(:Fig :Citrus)",
        "src/lime.howl:4 subClassOf:> ex:Fig",
        "src/lime.howl:5 subClassOf:> citrus fruit",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
async def test_positions_are_right_after_emoji_and_any_line_end(
    editor: Editor, encoding: str, line_end: str
) -> None:
    comment = "<http://www.w3.org/2000/01/rdf-schema#comment>"
    line = f'\u00a0\u00a0ex:Fig {comment} "🍋é🍋" ; {SUBCLASS} ex:Tree .\n'
    text = f"{TERMS}# 🍋\n{line}".replace("\n", line_end)
    await editor.start({**ORCHARD, "src/z.ttl": text}, ["latin-1", encoding, "utf-16"])
    assert editor.encoding == encoding
    assert await editor.findings() == ["undeclared-term src/z.ttl:3 ex:Tree"]

    editor.replace("src/z.ttl", "ex:Tree", "ex:Fruit")
    assert await editor.findings() == []
    cursor = editor.at("src/z.ttl", "|ex:Fruit")
    params = types.RenameParams(editor.document("src/z.ttl"), cursor, "ex:Crop")
    editor.apply(await editor.client.text_document_rename_async(params))
    assert editor.text("src/z.ttl") == text.replace("ex:Tree", "ex:Crop")


async def test_a_byte_order_mark_has_a_column_only_if_the_editor_keeps_it(
    editor: Editor,
) -> None:
    await editor.start()
    editor.open("src/z.ttl", "\ufeff" + UNDECLARED.replace("\n", " "))
    assert await editor.findings() == ["undeclared-term src/z.ttl:1 ex:Moraceae"]


async def test_files_on_disk_come_change_and_go(editor: Editor) -> None:
    manifest = ORCHARD["hoot.toml"].replace("src/*", "src/**")
    await editor.start({**ORCHARD, "hoot.toml": manifest})
    assert await editor.findings() == []

    editor.save("src/new/z.ttl", UNDECLARED)
    await editor.until(lambda codes: codes == ["undeclared-term"])
    editor.save("src/new/z.ttl", "ex:")
    await editor.until(lambda codes: codes != [] and "undeclared-term" not in codes)
    shutil.rmtree(editor.root / "src/new")
    await editor.until(lambda codes: codes == [])


async def test_the_manifest_is_followed_on_disk_and_in_a_buffer(editor: Editor) -> None:
    await editor.start({**ORCHARD, "src/z.ttl": UNDECLARED})
    editor.open("src/lime.howl")
    await editor.until(lambda codes: codes == ["undeclared-term"])
    allowed = ORCHARD["hoot.toml"] + '[lints]\nundeclared-term = "allow"\n'
    editor.save("hoot.toml", allowed)
    await editor.until(lambda codes: codes == [])

    # The open file is not checked alone meanwhile, which would give it errors.
    editor.replace("hoot.toml", "sources", "sorces")
    assert await editor.findings() == ["manifest hoot.toml:4 sorces"]


async def test_a_file_of_no_project_is_checked_alone_until_one_owns_it(
    editor: Editor,
) -> None:
    files = dict(ORCHARD)
    manifest = files.pop("hoot.toml")
    await editor.start({**files, "notes.yaml": "a: [b"})
    editor.open("src/fig.ofn")
    editor.open("notes.yaml")
    assert await editor.findings() == ["undeclared-term src/fig.ofn:4 :Citrus"]

    editor.save("hoot.toml", manifest)
    await editor.until(lambda codes: codes == [])


async def test_a_file_that_was_never_saved_joins_its_project(editor: Editor) -> None:
    await editor.start()
    editor.open("src/new.howl", "ex:Yuzu\ntype:> Class\nsubClassOf:> citrus fruit\n")
    editor.replace("src/fig.ofn", ":Fig :Citrus", ":Fig :Yuzu")
    assert await editor.findings() == []


async def test_a_project_behind_a_link_keeps_the_editors_paths(editor: Editor) -> None:
    (editor.root.parent / "real").mkdir()
    editor.root.symlink_to("real")
    await editor.start({**ORCHARD, "src/z.ttl": UNDECLARED})
    assert await editor.findings() == ["undeclared-term src/z.ttl:2 ex:Moraceae"]


async def test_two_projects_share_a_file_and_a_closed_project_loses_its_findings(
    editor: Editor,
) -> None:
    manifest = '[project]\nname = "p"\nsources = ["../shared.ttl", "own.ttl"]\n'
    own = UNDECLARED.replace("Fig", "Plum")
    files = {"a/hoot.toml": manifest, "b/hoot.toml": manifest, "shared.ttl": UNDECLARED}
    editor.save("a/own.ttl", own)
    editor.save("b/own.ttl", "")
    git = await create_subprocess_exec("git", "init", "--quiet", cwd=editor.root)
    assert await git.wait() == 0
    await editor.start(files)
    assert await editor.findings() == []

    editor.open("shared.ttl")
    found = await editor.findings()
    assert found.count("undeclared-term shared.ttl:2 ex:Moraceae") == 1
    assert "undeclared-term a/own.ttl:2 ex:Plum" in found
    editor.close("shared.ttl")
    assert await editor.findings() == []
