"""Completion at the end of a file, on a line that does not parse."""

import pytest
from editor import ORCHARD, Editor
from lsprotocol import types

FILES = {
    **ORCHARD,
    "src/z.obo": "format-version: 1.4\n\n[Term]\nid: ZOO:0001\nname: aphid\n",
    "src/z.sof": "classes:\n  Quince:\n",
    "src/z.hoot": "@prefix ex: <https://example.org/>\n\nFruit\n",
    "src/z.omn": "Prefix: : <https://example.org/>\nClass: Date\n",
    "src/z.tsv": "SUBJECT\ttype:>\tsubClassOf:>>\n",
}


async def complete(
    editor: Editor, name: str, typed: str, after: str = ""
) -> list[types.CompletionItem]:
    cursor = editor.position(editor.text(name) + typed)
    editor.append(name, typed + after)
    params = types.CompletionParams(editor.document(name), cursor)
    result = await editor.client.text_document_completion_async(params)
    assert isinstance(result, types.CompletionList)
    return list(result.items)


def accept(editor: Editor, name: str, item: types.CompletionItem) -> None:
    assert isinstance(item.text_edit, types.TextEdit)
    editor.edit(name, item.text_edit.range, item.text_edit.new_text)


@pytest.mark.parametrize(
    ("name", "typed", "completed"),
    [
        ("lime.howl", "subClassOf:> citrus f|", "subClassOf:> citrus fruit"),
        ("lime.howl", "subClassOf:>> (lime or cit|", "subClassOf:>> (lime or 'citrus fruit'"),
        ("lime.howl", "subClassOf:>> 'part o|' some", "subClassOf:>> 'part of' some"),
        ("lime.howl", "subClassOf:>> 'part of' so|", "subClassOf:>> 'part of' some"),
        ("lime.howl", "subClassOf:> ex:Pom|", "subClassOf:> ex:Pomelo"),
        ("lime.howl", "disjointW|", "disjointWith"),
        ("lime.howl", "PREF|", "PREFIX"),
        ("fruit.ttl", "ex:Peel part o|", "ex:Peel obo:UP_0000050"),
        ("fruit.ttl", "ex:Peel obo:part|", "ex:Peel obo:UP_0000050"),
        ("fruit.ttl", "ex:Peel skos:altL|", "ex:Peel skos:altLabel"),
        ("fruit.ttl", '"🍋" <https://example.org/Po|>', '"🍋" <https://example.org/Pomelo>'),
        ("fruit.ttl", "ex:Peel sko|", "ex:Peel skos:"),
        ("lemon.tree", "Yuzu subc|", "Yuzu subclass-of"),
        ("lemon.tree", "Yuzu subclass-of:Cit|", "Yuzu subclass-of:Citrus"),
        ("lemon.tree", "Yuzu a:owl/Cl|", "Yuzu a:owl/Class"),
        ("fig.ofn", "SubClassO|", "SubClassOf"),
        ("fig.ofn", "SubClassOf(:Fig :Fr|", "SubClassOf(:Fig :Fruit"),
        ("pomelo.owl", '<a rdf:about="lime|"', '<a rdf:about="https://example.org/Lime"'),
        ("pomelo.owl", "<rdfs:lab|", "<rdfs:label"),
        ("z.obo", "is_a: aph|", "is_a: ZOO:0001"),
        ("z.obo", "is_a: ZOO:0|", "is_a: ZOO:0001"),
        ("z.obo", "is_ob|", "is_obsolete:"),
        ("z.sof", "    subsumed b|", "    subsumed by"),
        ("z.sof", "    subsumed by: [not 'cit|", "    subsumed by: [not 'citrus fruit'"),
        ("z.hoot", " Pom|", " ex:Pomelo"),
        ("z.omn", "  SubC|", "  SubClassOf:"),
        ("z.tsv", "ex:Yuzu\tClass\tcitrus f|", "ex:Yuzu\tClass\tcitrus fruit"),
    ],
)  # fmt: skip
async def test_the_first_item_is_spelt_as_the_file_needs_it(
    editor: Editor, name: str, typed: str, completed: str
) -> None:
    name = f"src/{name}"
    await editor.start(FILES)
    items = await complete(editor, name, *typed.split("|"))
    accept(editor, name, items[0])
    assert editor.text(name) == FILES[name] + completed


@pytest.mark.parametrize(
    ("name", "typed"),
    [("lime.howl", "comment: a lim"), ("fruit.ttl", "# lim"), ("z.obo", "comment: lim")],
)  # fmt: skip
async def test_prose_gets_no_items(editor: Editor, name: str, typed: str) -> None:
    await editor.start(FILES)
    assert await complete(editor, f"src/{name}", typed) == []


async def test_names_that_an_error_hides_are_still_offered(editor: Editor) -> None:
    await editor.start()
    assert await editor.findings() == []
    editor.replace("src/fruit.ttl", "ex:Fruit a", 'ex:Fruit """ a')
    assert await editor.findings() != []
    [item] = await complete(editor, "src/lime.howl", "subClassOf:> citr")
    assert item.documentation == "A fruit with a *leathery* rind."


async def test_a_half_typed_name_is_not_offered_to_itself(editor: Editor) -> None:
    await editor.start()
    editor.append("src/lime.howl", "subClassOf:> ex:Pom")
    assert await editor.findings() == ["undeclared-term src/lime.howl:10 ex:Pom"]
    items = await complete(editor, "src/lime.howl", "")
    assert [item.label for item in items] == ["ex:Pomelo"]
