import shutil

import pytest

from verify.report.browser import chromium
from verify.report.samples import PAGES, SHOWN

EXECUTABLE = shutil.which("chromium") or shutil.which("chromium-browser")

pytestmark = [
    pytest.mark.skipif(not EXECUTABLE, reason="Chromium is not on PATH"),
    pytest.mark.xdist_group("browser"),
]

OVERFLOWING = """
document.querySelectorAll("details").forEach(it => it.open = true);
[...document.querySelectorAll("html, body *")].filter(it => {
  const box = it.getBoundingClientRect();
  const spills = it instanceof HTMLElement && it.clientWidth && it.scrollWidth > it.clientWidth + 1;
  return box.left < 0 || box.right > innerWidth || spills;
}).map(it => it.tagName)
"""
SMALLEST_TEXT = """
Math.min(...[...document.querySelectorAll("body *:not(sub)")].filter(it => it.textContent.trim())
  .map(it => parseFloat(getComputedStyle(it).fontSize) * (it.getScreenCTM?.().a ?? 1)))
"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(EXECUTABLE, tmp_path_factory.mktemp("profile")) as opened:
        yield opened


def show(browser, page, folder, width):
    path = folder / "report.html"
    path.write_text(page, encoding="utf-8")
    browser.open(path, width)
    return path


@pytest.mark.parametrize("width", [1280, 400])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_legible_inert_and_complete_in_itself(browser, tmp_path, name, width):
    path = show(browser, PAGES[name](), tmp_path, width)
    assert browser.evaluate("innerWidth") == width
    assert browser.evaluate(OVERFLOWING) == []
    assert browser.evaluate(SMALLEST_TEXT) >= 12
    outcome = browser.evaluate("document.elementFromPoint(innerWidth / 2, 95).innerText")
    assert name.endswith(f"-{outcome.lower()}")

    assert SHOWN in browser.evaluate("document.body.innerText")
    assert browser.evaluate("document.querySelectorAll('script, [src], link').length") == 0
    requests = browser.seen("Network.requestWillBeSent")
    assert [it["request"]["url"] for it in requests] == [path.as_uri()]
    # A style that the policy refused, or a malformed drawing, would be logged.
    assert browser.seen("Log.entryAdded") == []


def test_the_policy_would_stop_a_script_that_got_in(browser, tmp_path):
    planted = "<script>document.title = 'ran'</script></body>"
    show(browser, PAGES["validate-passed"]().replace("</body>", planted), tmp_path, 400)
    assert browser.evaluate("document.title") == "Passed: atompivot validate"
    assert browser.seen("Log.entryAdded")


def test_a_planted_overflow_is_noticed(browser, tmp_path):
    planted = '<svg width="401" height="9"></svg></body>'
    show(browser, PAGES["validate-passed"]().replace("</body>", planted), tmp_path, 400)
    assert "svg" in browser.evaluate(OVERFLOWING)
