from collections.abc import AsyncIterator
from pathlib import Path

import pytest_asyncio
from editor import HOOTC, Editor
from pytest_lsp import ClientServerConfig, LanguageClient


@pytest_asyncio.fixture
async def editor(tmp_path: Path) -> AsyncIterator[Editor]:
    """Its folder has a name that a URI must escape."""
    client = await ClientServerConfig(server_command=[HOOTC, "lsp"]).start()
    assert isinstance(client, LanguageClient)
    yield Editor(client, tmp_path / "my orchärd")
    await client.shutdown_session()
    await client.stop()  # type: ignore[no-untyped-call]
    assert not [one for one in client.messages if "fault of hootc" in one.message]
