import asyncio

import httpx
import pytest

from outof100.web.service import create_app


class Client:
    """Calls an application in this process."""

    def __init__(self, *arguments):
        self.app = create_app(*arguments)

    def request(self, method, url, **options):
        async def send():
            async with httpx.AsyncClient(
                transport=httpx.ASGITransport(self.app), base_url="http://site.test"
            ) as client:
                return await client.request(method, url, **options)

        return asyncio.run(send())

    def get(self, url, **options):
        return self.request("GET", url, **options)


@pytest.fixture(scope="session")
def client(store):
    return Client(store)


@pytest.fixture
def make_client():
    return Client
