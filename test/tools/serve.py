# RUN: %python %s
"""`toolc serve`, on a loopback port of its own."""

import email.utils
import http.client
import json
import re
import signal
import socket
import subprocess
import time
from contextlib import contextmanager

import jsonschema
from beams import BEAM, beam, near
from browser import Browser
from harness import contains, equal, main, toolc, write
from pages import Page, png
from plans import PUMP, design, plan, power


class Client(http.client.HTTPConnection):
    def ask(self, path, body=None):
        text = json.dumps(body) if isinstance(body, dict) else body
        self.request("GET" if body is None else "POST", path, text)
        reply = self.getresponse()
        return reply.status, json.load(reply)

    def page(self, path):
        self.request("GET", path)
        reply = self.getresponse()
        equal(reply.getheader("Content-Type"), "text/html; charset=utf-8")
        return reply.status, reply.read().decode()

    def execute(self, name, **params):
        return self.ask("/api/plan/execute", {"plan": name, "params": params})

    def raw(self, start=b""):
        other = socket.create_connection((self.host, self.port), timeout=60)
        other.sendall(start)
        return other


@contextmanager
def serving(*files):
    with subprocess.Popen(
        ["toolc", "serve", *files, "--port", "0"], stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            host, port = server.stderr.readline().strip().split("//")[1].split(":")
            equal(host, "127.0.0.1")
            yield server, Client(host, int(port), timeout=60)
        finally:
            server.terminate()
    equal(server.returncode, 0)


def test_routes():
    with serving() as (_, client):
        status, reply = client.execute("plan_pump_sizing", Q_gpm=500, P_psi=100)
        equal((status, reply["outputs"]["HP_req"]["value"]), (200, power(500, 100)))
        pump = {"plan": "plan_pump_sizing"}
        for body, expected in [
            ({**pump, "inputs": {"Q_gpm": 6000, "P_psi": 1}}, (422, "assertion_failed")),
            ({**pump, "params": [1, 1, 0]}, (422, "math_error")),
            ({**pump, "params": {"Q_gpm": 1}}, (400, "missing_input")),
            ({**pump, "params": {"Q_gpm": "1", "P_psi": 1}}, (400, "type_error")),
            ({**pump, "params": {"Q": 1}}, (400, "unknown_input")),
            (pump, (400, "missing_input")),
            ({"plan": "plan_none", "params": {}}, (404, "plan_not_found")),
            ({"plan": "plan_none"}, (404, "plan_not_found")),
            ({"params": {}}, (400, "bad_request")),
            ("{", (400, "bad_request")),
            ("[" * 100000, (400, "bad_request")),
            (b'{"plan": "\xff"}', (400, "bad_request")),
            (" " * (2**20 + 1), (413, "payload_too_large")),
            (iter([b" " * 2**19] * 3), (413, "payload_too_large")),
        ]:
            status, reply = client.ask("/api/plan/execute", body)
            equal((status, reply["error"]), expected)
        equal(
            [client.ask(path)[0] for path in ("/health?x", "/none", "/api/plan/execute")],
            [200, 404, 405],
        )
        listing = client.ask("/api/plans")[1]
        equal(listing, json.loads(toolc("plans", "--json").stdout))
        post = client.ask("/openapi.json")[1]["paths"]["/api/plan/execute"]["post"]
        schemas = post["requestBody"]["content"]["application/json"]["schema"]["oneOf"]
        equal([schema["title"] for schema in schemas], [each["plan"] for each in listing["plans"]])
        # A plan of the library is compiled on first use, with the plans that it calls.
        for _ in range(2):
            status, reply = client.execute("plan_pipe_run", Q=20, D=100, L=0, p_avail=1)
            equal(
                (status, reply["plan"], reply["outputs"]["dp"]["value"]), (200, "plan_pipe_run", 0)
            )
        contains(client.raw(b"nonsense\r\n\r\n").recv(99).decode(), " 400 ")
        contains(toolc("serve", PUMP, "--port", client.port, status=2).stderr, "[cannot-listen]")


def test_the_cache_never_gives_a_wrong_answer():
    with serving(PUMP) as (_, client):
        # More keys than slots, so that they must collide.
        for flow in [*range(1, 5001)] * 2:
            reply = client.execute("pump_sizing", Q_gpm=flow, P_psi=7)[1]
            equal(reply["outputs"]["HP_req"]["value"], power(flow, 7))
        assert 0 < client.ask("/health")[1]["cache_hits"] <= 4096


def test_reload():
    def save(formula, expected=None):
        write("t.qomn", plan(f'let y = {formula}; output y label "y";'))
        while expected and expected not in (line := server.stderr.readline()):
            assert line

    save("x + 1")
    with serving("t.qomn") as (server, client):
        for formula, log, value in [
            ("x + 1", "", 2),
            ("x + 2", "reloaded", 3),
            ("x +", "old plans", 3),
            ("7", "reloaded", 7),
        ]:
            if log:
                save(formula, log)
            equal(client.execute("plan_t", x=1)[1]["outputs"]["y"]["value"], value)


def test_reload_of_included_files():
    def save(name, content, log):
        write(name, content)
        while log not in (line := server.stderr.readline()):
            assert line

    def value():
        return client.execute("plan_t", x=1)[1]["outputs"]["y"]["value"]

    source = plan('let y = lookup(t.y, x); output y label "y";').replace("2.2", "2.3")
    write("a.csv", "x,y\n1,2\n")
    write("lib.qomn", 'table t(x: f64, y: f64) from "a.csv";')
    with serving(write("t.qomn", 'use "lib.qomn";\n' + source)) as (server, client):
        equal(value(), 2)
        save("a.csv", "x,y\n1,3\n", "reloaded")
        equal(value(), 3)
        save("lib.qomn", 'table t(x: f64, y: f64) from "b.csv";', "old plans")
        equal(value(), 3)
        save("b.csv", "x,y\n1,4\n", "reloaded")
        equal(value(), 4)


def test_slow_clients_and_stopping():
    body = b'{"plan": "plan_pump_sizing", "params": [500, 100]}'
    head = (
        b"POST /api/plan/execute HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
        % len(body)
    )
    with serving(PUMP) as (server, client):
        idle = [client.raw() for _ in range(300)]
        slow = [client.raw(head) for _ in range(300)]
        equal(client.ask("/health")[0], 200)
        for each in slow:
            contains(each.recv(99).decode(), "100 Continue")
        server.send_signal(signal.SIGTERM)
        equal(idle[0].recv(1), b"")
        for each in slow:
            each.sendall(body)
            contains(each.makefile().read(), "200 OK", repr(power(500, 100)))
            each.close()
        equal(server.wait(), 0)


def test_form_in_chromium():
    markup = "<img src=x onerror=alert(1)>"
    body = f'let y = submit * 2; assert y < 9 msg "{markup}"; output y label "{markup}" unit "m"; output n label "n";'
    source = write("t.qomn", plan(body, "submit: f64, n: i64 = 9007199254740993"))
    with serving(source) as (_, client), Browser() as browser:
        browser.open(f"http://{client.host}:{client.port}/")
        for typed, shown in (
            ("1.25", f"{markup}\t2.5 m\nn\t9007199254740993"),
            ("5", f"assertion_failed: {markup}"),
        ):
            browser.wait_for(
                "document.querySelector('input').focus(), document.activeElement.select(), true"
            )
            browser.call("Input.insertText", text=typed)
            browser.evaluate("document.querySelector('button').click()")
            equal(browser.wait_for("document.querySelector('output').innerText.trim()"), shown)
        equal(browser.evaluate("document.images.length"), 0)


def statuses(client, *pieces):
    """The status of each reply to some raw bytes."""
    with client.raw() as connection:
        for piece in pieces:
            connection.sendall(piece)
            time.sleep(0.01)
        connection.shutdown(socket.SHUT_WR)
        text = connection.makefile("rb").read()
    return [int(status) for status in re.findall(rb"HTTP/1\.\d (\d+) ", text)]


def test_rfc_9112():
    body = b'{"plan": "plan_pump_sizing", "params": [500, 100]}'
    get, post = b"GET /health HTTP/1.1\r\n", b"POST /api/plan/execute HTTP/1.1\r\nHost: a\r\n"
    health = get + b"Host: a\r\n\r\n"
    chunks = b"\r\n%x;a=b\r\n%s\r\n0\r\n\r\n" % (len(body), body)
    coding, length = b"Transfer-Encoding: %s\r\n", b"Content-Length: %d\r\n" % len(body)
    with serving(PUMP) as (_, client):
        for pieces, expected in [
            ([b"\r\n" + health + b"\r\n", b"\r", b"\n" + health], [200, 200]),
            ([b"GET HTTP://a:1/health?x HTTP/1.1\r\nHost: b\r\n\r\n"], [200]),
            ([b"GET http://a?x=/none HTTP/1.1\r\nHost: a\r\n\r\n"], [200]),
            ([b"GET /health HTTP/1.0\r\n\r\n"], [200]),
            ([get + b"\r\n" + health], [400]),
            ([get + b"Host: a\r\nHost: a\r\n\r\n"], [400]),
            ([get + b"Host: a b\r\n\r\n"], [400]),
            ([post + coding % b"Chunked" + chunks + health], [200, 200]),
            # What follows a refused head is never taken for a request.
            ([post + coding % b"gzip" + b"\r\n" + health], [400]),
            ([post + coding % b"chunked, gzip" + b"\r\n" + health], [400]),
            ([post + coding % b"gzip, chunked" + chunks], [501]),
            ([post + coding % b"gzip" + length + b"\r\n" + body + health], [400]),
            ([post + length + coding % b"chunked" + chunks + health], [400]),
            ([post.replace(b"1.1", b"1.0") + coding % b"chunked" + chunks], [400]),
            ([get + b"Host: a\r\nCookie: " + b"c" * 16384 + b"\r\n\r\n"], [200]),
            ([get + b"Host: a\r\nCookie: " + b"c" * 30000 + b"\r\n\r\n"], [431]),
            ([get, *[b"A: " + b"a" * 999 + b"\r\n"] * 40, b"Host: a\r\n\r\n"], [431]),
        ]:
            equal(statuses(client, *pieces), expected, pieces[0][:120])

        # The refusal comes while the line is still open.
        for start in b"1;", b"0\r\nTrailer: ":
            endless = client.raw(post + coding % b"chunked" + b"\r\n" + start + b"a" * 100000)
            contains(endless.recv(999).decode(), " 400 ", "32 KiB")
            endless.close()
        client.request("GET", "/health")
        sent = email.utils.parsedate_to_datetime(client.getresponse().headers["Date"])
        assert abs(sent.timestamp() - time.time()) < 600


def test_the_reader_of_the_log_may_leave():
    def save(factor):
        write("t.qomn", plan(f'let y = x * {factor}; output y label "y";'))

    save(2)
    with serving("t.qomn") as (server, client):
        server.stderr.close()
        for factor in 3, 4:
            save(factor)
            while client.execute("plan_t", x=1)[1]["outputs"]["y"]["value"] != factor:
                time.sleep(0.05)


def test_pages_of_other_origins():
    script = """fetch("http://127.0.0.1:%d/api/plan/execute", {method: "POST",
        headers: {"Content-Type": "application/json"}, body: '{"plan": "pump_sizing", "params": [9000, 1]}'})
      .then((reply) => reply.json()).then(({error}) => (window.got = error), () => (window.got = "blocked"))"""
    with serving(PUMP) as (_, page), Browser() as browser:
        origin = f"http://127.0.0.1:{page.port}"
        browser.open(origin + "/")
        for allowed, expected in (
            ([], "blocked"),
            (["https://example.com"], "blocked"),
            (["https://example.com", origin + "/"], "assertion_failed"),
            (["*"], "assertion_failed"),
        ):
            with serving(PUMP, *(f"--allow-origin={each}" for each in allowed)) as (_, api):
                browser.evaluate("window.got = null;" + script % api.port)
                equal(browser.wait_for("window.got"), expected, allowed)
        contains(browser.wait_for("document.querySelector('.note')?.innerText"), "not from NFPA 20")
    contains(toolc("serve", "--allow-origin", "example.com", status=2).stderr, "a scheme")


def test_replies_match_their_schemas():
    with serving() as (_, client):
        document = client.ask("/openapi.json")[1]
        operations = {path: next(iter(each.values())) for path, each in document["paths"].items()}
        equal(len({each["operationId"] for each in operations.values()}), 6)

        def is_valid(path, status, reply):
            schema = operations[path]["responses"][str(status)]["content"]["application/json"][
                "schema"
            ]
            return jsonschema.Draft202012Validator({**document, **schema}).is_valid(reply)

        pump = {"plan": "plan_pump_sizing"}
        inputs = [500, 100], [6000, 1], [1, 1, 0], [1], ["a", 1], {"Q": 1}
        bodies = [
            *({**pump, "params": each} for each in inputs),
            {"plan": "none"},
            "{",
            " " * 2**21,
        ]
        requests = [("/health", None), ("/api/plans", None), ("/openapi.json", None)]
        for path, body in requests + [("/api/plan/execute", body) for body in bodies]:
            status, reply = client.ask(path, body)
            assert is_valid(path, status, reply), reply
            for member in reply.keys() - {"components", "value"}:
                assert not is_valid(path, status, {**reply, member: None}), (member, reply)


def test_a_design_check():
    with serving(write("beam.qomn", BEAM)) as (_, client):
        document = client.ask("/openapi.json")[1]
        post = document["paths"]["/api/plan/execute"]["post"]

        def is_valid(part, value):
            schema = part["content"]["application/json"]["schema"]
            return jsonschema.Draft202012Validator({**document, **schema}).is_valid(value)

        for params, expected, is_allowed in [
            ({"L": "6000 mm"}, (200, "ok"), True),
            ({"L": 7}, (200, "not_verified"), True),
            ({"L": "6 kg"}, (400, "type_error"), True),
            ({"L": "long"}, (400, "type_error"), False),
            ({"L": 25}, (422, "assertion_failed"), False),
            ({"L": 6, "section": "IPE 30"}, (422, "math_error"), False),
        ]:
            request = {"plan": "plan_beam", "params": {"w": 20, **params}}
            status, reply = client.ask("/api/plan/execute", request)
            equal((status, reply.get("status") or reply["error"]), expected)
            equal(is_valid(post["requestBody"], request), is_allowed, params)
            assert is_valid(post["responses"][str(status)], reply), reply
        reply = client.execute("plan_beam", L="20 ft", w=20)[1]
        near(reply["verifications"]["sag"]["ratio"], beam(6.096, 20)["sag_ratio"])
        assert not is_valid(post["responses"]["200"], {**reply, "verifications": {}})
        listing = document["paths"]["/api/plans"]["get"]["responses"]["200"]
        assert is_valid(listing, client.ask("/api/plans")[1])


def test_the_form_of_a_design_check():
    with serving(write("beam.qomn", BEAM)) as (_, client), Browser() as browser:
        browser.open(f"http://{client.host}:{client.port}/")
        page = browser.wait_for("document.querySelector('form')?.innerText")
        contains(page, "kN/m", "span; 0.5 to 20 m", "at least 100 MPa", "RHS 200,100")

        def submit(**fields):
            for name, text in fields.items():
                browser.evaluate(f"document.querySelector('[name={name}]').value = '{text}'")
            browser.evaluate("document.querySelector('output').replaceChildren()")
            browser.evaluate("document.querySelector('button').click()")
            return browser.wait_for("document.querySelector('output').innerText.trim()")

        contains(submit(L="6000 mm", w="20"), "90 kN*m", "passed\tratio 0.521\t6.2.5", "Verified")
        contains(submit(section="IPE 200"), "90 kN*m", "FAILED\tratio 1.484", "Not verified")
        # The resistance is 60.665 kN·m.
        contains(submit(L="2", w="121.34"), "FAILED\tratio 1.0001")
        contains(submit(L="6 kg"), "type_error", "`kg` is a mass")
        contains(submit(L="100 ft"), "assertion_failed", "30.48 m")


def test_the_form_links_to_its_sheet():
    other = "/// # A <title>\n/// Its purpose.\n" + plan(
        'output x label "x";', "x: f64, on: bool, s: str"
    )
    with serving(write("t.qomn", BEAM + other)) as (_, client), Browser() as browser:
        browser.open(f"http://{client.host}:{client.port}/#plan_t")
        page = browser.wait_for("document.querySelector('main').innerText")
        contains(page, "plan_t A <title> · S", "\nIts purpose.")
        for name, typed, flags in [
            ("plan_beam", {"L": "20 ft", "w": "1e+1", "section": "RHS 200,100"}, ["f_y=275"]),
            ("plan_t", {"x": "-2.5", "s": "a&b=c+d é%20#"}, ["on=false"]),
        ]:
            for parameter, text in typed.items():
                box = f"document.querySelector('#{name} [name={parameter}]')"
                browser.evaluate(f"{box}.value = {json.dumps(text)}")
                browser.evaluate(f"{box}.dispatchEvent(new Event('input', {{bubbles: true}}))")
            link = browser.evaluate(f"document.querySelector('#{name} a').getAttribute('href')")
            words = [f"{parameter}={text}" for parameter, text in typed.items()]
            written = toolc("report", "t.qomn", "--plan", name, *words, *flags, status=None).stdout
            equal(client.page(f"/{link}"), (200, written))


def test_sheets():
    with serving() as (_, client):
        written = toolc("report", "pump_sizing", 500, 100, "--field", "Project=A <b>").stdout
        query = "Q_gpm=500&P_psi=100&eff=&field.Project=A+%3Cb%3E"
        equal(client.page(f"/sheet/plan_pump_sizing?{query}"), (200, written))
        written = toolc("report", "pump_sizing", 6000, 100, status=3).stdout
        equal(client.page("/sheet/pump_sizing?Q_gpm=6000&P_psi=100"), (200, written))
        for path, expected, reason in [
            ("pump_sizing?Q_gpm=1", 400, "P_psi needs a value"),
            ("pump_sizing?Q_gpm=%3Cb%3E&P_psi=1", 400, "not `<b>`"),
            ("pump_sizing?Q_gpm=1:9:1&P_psi=1", 400, "must be a finite number"),
            ("pump_sizing?Q_gpm=1&Q_gpm=2", 400, "given twice"),
            ("pump_sizing?Q_gmp=1", 400, "did you mean `Q_gpm`"),
            ("pump_sizing?Q_gpm=%ff", 400, "UTF-8"),
            ("plan_none", 404, "plan_none"),
            ("", 404, "no sheet"),
        ]:
            status, page = client.page(f"/sheet/{path}")
            equal(status, expected, path)
            contains(Page(page).text, reason)
        equal(client.ask("/sheet/pump_sizing", {})[0], 405)
    lowered = write("t.mlir", toolc("emit", PUMP, "--stage", "mlir-llvm").stdout)
    with serving(lowered) as (_, client):
        status, page = client.page("/sheet/pump_sizing?Q_gpm=500&P_psi=100")
        equal(status, 500)
        contains(page, "needs a plan&#39;s source")


def test_a_sheet_is_of_the_plan_being_served():
    def save(factor):
        write(
            "job/inner.qomn", design(f'let y = x * {factor}; output y label "y";', name="plan_in")
        )

    def written():
        return toolc("report", "job/t.qomn", 7).stdout

    def wait_for(line):
        while line not in (said := server.stderr.readline()):
            assert said

    save(2)
    write("job/a.png", png(1, 1))
    body = 'let b = plan_in(x); let y = b.y; output y label "y";'
    write("job/t.qomn", 'use "inner.qomn";\n/// ![](a.png)\n' + design(body))
    with serving(write("first.qomn", BEAM), "job/t.qomn") as (server, client):
        expected = written()
        contains(expected, "data:image/png")
        save("(")
        wait_for("the old plans keep serving")
        equal(client.page("/sheet/plan_t?x=7"), (200, expected))
        save(3)
        before, after = expected, written()
        # These requests overlap the reload.
        while (page := client.page("/sheet/plan_t?x=7")[1]) != after:
            equal(page, before)
        equal(client.execute("plan_t", x=7)[1]["outputs"]["y"]["value"], 21)


main()
