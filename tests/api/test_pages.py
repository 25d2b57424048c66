import re

import pytest


@pytest.mark.parametrize("path", ["/", "/s/anything", "/docs", "/api/rules", "/nowhere"])
def test_the_content_security_policy_allows_no_other_host(client, path):
    policy = client.get(path).headers["content-security-policy"]
    sources = {source for directive in policy.split(";") for source in directive.split()[1:]}
    assert sources == {"'self'", "'none'", "'unsafe-inline'", "data:", "blob:"}
    assert "script-src 'self';" in policy


@pytest.mark.parametrize("page", ["/", "/docs"])
def test_all_that_a_page_loads_is_served_here(client, page):
    addresses = re.findall(r'(?:src|href)="(?!data:|#)([^"]+)"', client.get(page).text)
    assert addresses
    for address in addresses:
        assert re.match(r"/(?!/)", address)
        assert client.get(address).status_code == 200


def test_plotly_is_compressed_and_cached(client):
    first = client.get("/vendor/plotly.min.js")
    assert first.headers["content-encoding"] == "gzip"
    assert "plotly.js" in first.text[:100]
    again = client.get("/vendor/plotly.min.js", headers={"if-none-match": first.headers["etag"]})
    assert again.status_code == 304
    plain = client.get("/vendor/plotly.min.js", headers={"accept-encoding": "identity"})
    assert "content-encoding" not in plain.headers
    assert plain.content == first.content


@pytest.mark.parametrize("name", ["nothing.js", "js", "..%2Fpyproject.toml", "%00"])
def test_only_the_frontends_own_files_are_served(client, name):
    assert client.get(f"/static/{name}").status_code == 404


def test_a_pages_files_are_of_one_edition_and_may_be_kept_for_good(client):
    addresses = re.findall(r'"(/static/[^"]+)"', client.get("/").text)
    (edition,) = {address.split("/")[2] for address in addresses}

    served = client.get(f"/static/{edition}/js/main.js")
    assert "immutable" in served.headers["cache-control"]
    assert served.headers["content-encoding"] == "gzip"
    assert client.get("/static/js/main.js").headers["cache-control"] == "no-cache"
    assert "updated" in client.get("/static/v-000000000000/js/main.js").text
