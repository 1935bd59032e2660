"""Looking terms up and changing them, across syntaxes."""

from asyncio import create_subprocess_exec

import pytest
from editor import HOOTC, ORCHARD, Editor
from lsprotocol import types
from pygls.exceptions import JsonRpcException

HOWL, TURTLE = "src/lime.howl", "src/fruit.ttl"


async def test_hover_gives_the_label_the_iri_the_definition_and_the_parents(
    editor: Editor,
) -> None:
    await editor.start()
    params = types.HoverParams(
        editor.document(HOWL), editor.at(HOWL, "'citrus| fruit'")
    )
    hover = await editor.client.text_document_hover_async(params)
    assert hover is not None and isinstance(hover.contents, types.MarkupContent)
    assert hover.contents.value.split("\n\n") == [
        "**citrus fruit** (class)",
        "`https://example.org/Citrus`",
        r"A fruit with a \*leathery\* rind.",
        "- Parent: fruit",
    ]


async def test_a_definition_is_found_in_each_syntax(editor: Editor) -> None:
    await editor.start()
    editor.open(
        "src/z.howl",
        "ex:Fig\nseeAlso:>> {lemon, ex:Fig, ex:Pomelo, zest, peel, 'part of'}\n",
    )
    found = []
    for name in ["lemon", "ex:Fig,", "ex:Pomelo", "zest", "peel", "'part of'"]:
        cursor = editor.at("src/z.howl", f"|{name}")
        params = types.DefinitionParams(editor.document("src/z.howl"), cursor)
        places = await editor.client.text_document_definition_async(params)
        assert isinstance(places, list | tuple)
        found += [editor.show(place) for place in places]
    assert found == [
        "src/lemon.tree:1 Lemon",
        "src/fig.ofn:3 :Fig",
        "src/pomelo.owl:4 https://example.org/Pomelo",
        "src/lime.howl:6 ex:Zest",
        "src/fruit.ttl:14 ex:Peel",
        "vendor/upper.ttl:4 obo:UP_0000050",
    ]


async def test_references_by_name_and_by_label(editor: Editor) -> None:
    await editor.start()
    context = types.ReferenceContext(include_declaration=False)
    cursor = editor.at(TURTLE, "ex:Citrus|")
    params = types.ReferenceParams(context, editor.document(TURTLE), cursor)
    places = await editor.client.text_document_references_async(params)
    assert sorted(map(editor.show, places or [])) == [
        "src/fig.ofn:4 :Citrus",
        "src/lemon.tree:1 Citrus",
        "src/lime.howl:4 citrus fruit",
        "src/lime.howl:9 citrus fruit",
        "src/pomelo.owl:5 https://example.org/Citrus",
    ]


async def rename(editor: Editor, name: str, marked: str, new: str) -> str:
    """Returns the text that the editor would offer to change."""
    document, cursor = editor.document(name), editor.at(name, marked)
    prepare = types.PrepareRenameParams(document, cursor)
    offered = await editor.client.text_document_prepare_rename_async(prepare)
    assert isinstance(offered, types.PrepareRenamePlaceholder)
    params = types.RenameParams(document, cursor, new)
    editor.apply(await editor.client.text_document_rename_async(params))
    return offered.placeholder


@pytest.mark.parametrize(
    ("name", "marked", "offered", "new", "change"),
    [
        ("src/fig.ofn", ":Cit|rus", ":Citrus", ":Agrume", ("Citrus", "Agrume")),
        ("src/lemon.tree", "Cit|rus", "Citrus", "ex/Agrume", ("Citrus", "Agrume")),
        (HOWL, "cit|rus", "citrus fruit", "sour fruit", ("citrus fruit", "sour fruit")),
        (TURTLE, '"cit|rus', "citrus fruit", "sour fruit", ("citrus fruit", "sour fruit")),
    ],
)  # fmt: skip
async def test_a_name_renames_the_iri_and_a_label_the_label(
    editor: Editor,
    name: str,
    marked: str,
    offered: str,
    new: str,
    change: tuple[str, str],
) -> None:
    await editor.start()
    assert await rename(editor, name, marked, new) == offered
    for file, text in ORCHARD.items():
        assert editor.text(file) == text.replace(*change)
    assert await editor.findings() == []


async def test_a_rename_that_clashes_is_refused_with_its_reason(editor: Editor) -> None:
    await editor.start()
    with pytest.raises(JsonRpcException, match="has <https://example.org/Fig> already"):
        await rename(editor, HOWL, "ex:Li|me", "ex:Fig")


@pytest.mark.parametrize(
    ("name", "old", "faulty", "title", "is_certain"),
    [
        (TURTLE, "rdfs:subClassOf", "rdfs:subclassOf", "Change to `rdfs:subClassOf`", True),
        (TURTLE, "Of ex:Fruit", "Of ex:Fruti", "Change to `ex:Fruit`", False),
        (TURTLE, "skos:definition", "skso:definition", "Change to `skos`", False),
        (HOWL, "citrus fruit\n", "citrus fruit\nsubClassOf:> fruit\n", "Remove the redundant statement", True),
        (HOWL, "'citrus fruit'", "'citrus friut'", "Change to `citrus fruit`", False),
        (HOWL, "'citrus fruit'", "citrusfruit", "Change to `citrus fruit`", False),
        ("src/pomelo.owl", "org/Citrus", "org/Citrsu", "Change to `ex:Citrus`", False),
        ("src/lemon.tree", "subclass-of", "subclas-of", "Change to `subclass-of`", False),
        ("src/fig.ofn", "DisjointClasses", "DisjointClases", "Change to `DisjointClasses`", False),
        ("hoot.toml", "sources", "sorces", "Change to `sources`", False),
    ],
)  # fmt: skip
async def test_a_quick_fix_undoes_a_slip(
    editor: Editor, name: str, old: str, faulty: str, title: str, is_certain: bool
) -> None:
    await editor.start()
    editor.replace(name, old, faulty)
    await editor.findings()
    finding = editor.client.diagnostics[editor.uri(name)][0]

    context = types.CodeActionContext([finding])
    params = types.CodeActionParams(editor.document(name), finding.range, context)
    [action] = await editor.client.text_document_code_action_async(params) or []
    assert isinstance(action, types.CodeAction)
    assert (action.title, action.is_preferred) == (title, is_certain)
    editor.apply(action.edit)
    assert editor.text(name) == ORCHARD[name]


async def test_formatting_is_that_of_the_command_and_leaves_a_faulty_file(
    editor: Editor,
) -> None:
    untidy = ORCHARD[TURTLE].replace("\n", "\r\n").rstrip() + "   # 🍋"
    await editor.start({**ORCHARD, TURTLE: untidy})
    editor.open(TURTLE)
    options = types.FormattingOptions(tab_size=8, insert_spaces=False)
    params = types.DocumentFormattingParams(editor.document(TURTLE), options)
    for edit in reversed(
        await editor.client.text_document_formatting_async(params) or []
    ):
        editor.edit(TURTLE, edit.range, edit.new_text)

    command = await create_subprocess_exec(HOOTC, "fmt", TURTLE, cwd=editor.root)
    assert await command.wait() == 0
    assert untidy != editor.text(TURTLE) == (editor.root / TURTLE).read_bytes().decode()
    editor.append(TURTLE, "   ex:Lime   [")
    assert await editor.client.text_document_formatting_async(params) is None


async def test_symbols_of_a_document_and_of_the_workspace(editor: Editor) -> None:
    await editor.start()
    params = types.DocumentSymbolParams(editor.document(HOWL))
    symbols = await editor.client.text_document_document_symbol_async(params) or []
    ranges = [
        one.location.range
        for one in symbols
        if isinstance(one, types.SymbolInformation)
    ]
    assert [one.name for one in symbols] == ["lime", "zest"]
    assert [editor.within(HOWL, one) for one in ranges] == ORCHARD[HOWL].strip().split(
        "\n\n"
    )

    for query, names in [
        ("FRUIT", ["fruit", "citrus fruit"]),
        ("UP:0000050", ["part of"]),
    ]:
        search = types.WorkspaceSymbolParams(query)
        found = await editor.client.workspace_symbol_async(search) or []
        assert [one.name for one in found] == names


async def test_the_hierarchy_has_stated_and_inferred_links(editor: Editor) -> None:
    await editor.start()
    client, document = editor.client, editor.document(HOWL)

    async def item(marked: str) -> types.TypeHierarchyItem:
        params = types.TypeHierarchyPrepareParams(document, editor.at(HOWL, marked))
        [one] = await client.text_document_prepare_type_hierarchy_async(params) or []
        return one

    up = types.TypeHierarchySupertypesParams(await item("ex:Ze|st"))
    parents = await client.type_hierarchy_supertypes_async(up) or []
    assert [one.detail for one in parents] == ["ex:Peel (inferred)"]
    down = types.TypeHierarchySubtypesParams(await item("cit|rus"))
    children = await client.type_hierarchy_subtypes_async(down) or []
    assert [one.name for one in children] == ["Pomelo", "lemon", "lime"]


async def test_an_opaque_id_has_its_label_as_a_hint(editor: Editor) -> None:
    await editor.start()
    for name, expected in [
        (TURTLE, [("part of", editor.at(TURTLE, "UP_0000050|"))]),
        (HOWL, []),
        ("vendor/upper.ttl", []),
    ]:
        whole = types.Range(types.Position(0, 0), types.Position(99, 0))
        params = types.InlayHintParams(editor.document(name), whole)
        hints = await editor.client.text_document_inlay_hint_async(params) or []
        assert [(hint.label, hint.position) for hint in hints] == expected


async def test_a_nested_element_is_the_definition_of_its_term(editor: Editor) -> None:
    name, link = (
        "src/pomelo.owl",
        '<rdfs:subClassOf rdf:resource="https://example.org/Citrus"/>',
    )
    nested = '<rdfs:subClassOf>\n<owl:Class rdf:about="urn:Big"/>\n</rdfs:subClassOf>'
    await editor.start({**ORCHARD, name: ORCHARD[name].replace(link, nested)})
    [found] = (
        await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("Big"))
        or []
    )
    assert isinstance(found.location, types.Location)
    assert editor.show(found.location) == "src/pomelo.owl:6 urn:Big"
