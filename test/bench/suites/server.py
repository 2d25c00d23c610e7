"""The server

`wrk` keeps 256 connections busy for 30 s with random inputs to the pump plan, whose file is changed and
reloaded midway. The peer is the same server's `/health` route, which runs no plan.
"""

import re
import subprocess
import time
from pathlib import Path

from measure import EXAMPLES, TOOLC, agree, cells, peer_table, row, table

# Far more sets of inputs than the cache holds.
SCRIPT = """request = function()
  local body = '{"plan": "plan_pump_sizing", "params": {"Q_gpm": %d, "P_psi": %d}}'
  return wrk.format("POST", nil, nil, body:format(math.random(5000), math.random(300)))
end"""


def load(url, *flags):
    return subprocess.Popen(["wrk", "-t1", "-c256", *flags, url], stdout=subprocess.PIPE, text=True)


def rate(wrk):
    report = wrk.communicate()[0]
    agree([], re.findall("Socket errors.*|Non-2xx.*", report))
    return float(re.search(r"Requests/sec: +(\S+)", report)[1])


def run():
    peer_table()
    source = (EXAMPLES / "pump.qomn").read_text()
    Path("pump.qomn").write_text(source)
    Path("post.lua").write_text(SCRIPT)
    with subprocess.Popen(
        [TOOLC, "serve", "pump.qomn", "--port", "0"], stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            url = server.stderr.readline().split()[-1]
            wrk, sizes = load(f"{url}/api/plan/execute", "-d30s", "-spost.lua"), []
            for step in range(6):
                time.sleep(4.9)
                sizes.append(int(Path(f"/proc/{server.pid}/statm").read_text().split()[1]) // 256)
                if step == 2:
                    Path("pump.qomn").write_text(source.replace("* 1.4", "* 1.5"))
                    agree(server.stderr.readline(), "toolc: reloaded\n")
            plans, health = rate(wrk), rate(load(f"{url}/health", "-d10s"))
        finally:
            server.terminate()
    row(
        f"A plan, {plans:,.0f} a second",
        f"`/health`, {health:,.0f} a second",
        1 / plans,
        1 / health,
    )
    table("Work", "Resident memory, every 5 s")
    cells("Serving the plan", f"{', '.join(map(str, sizes))} MB")
