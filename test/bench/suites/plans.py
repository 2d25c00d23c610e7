"""Plans"""

from measure import CLANG, EXAMPLES, HERE, PYTHON, TOOLC, output, race, row


def batch(name, symbol, peer, *arguments):
    output(TOOLC, "build", EXAMPLES / f"{name}.qomn", "--cpu", "native", "-o", "ours.so")
    output(*CLANG, "-O3", "-shared", "-fPIC", HERE / f"twins/{peer}.c", "-lm", "-o", "peer.so")
    times = output("./batch", "./ours.so", f"{symbol}_batch", "./peer.so", *arguments)
    return map(float, times.split())


def run():
    output("clang++-22", "-std=c++20", "-O2", CLANG[-1], HERE / "drivers/Batch.cpp", "-o", "batch")
    ranges = "10:5000", "10:300", "0.4:0.9"
    times = batch("pump", "plan_pump_sizing", "pump", 1024, 2, 0, *ranges)
    row("Pump plan, a row in cache", "C", *times, faster=1.5)
    ranges = "0.001:1", "0.05:1", "1:1000", "80:150"
    times = batch("hazen", "plan_head_loss", "hazen", 1024, 1, 1e-15, *ranges)
    row("Hazen-Williams plan, a row in cache", "C with glibc", *times, faster=2)

    command = [TOOLC, "run", EXAMPLES / "pump.qomn", 500, 100]
    ours, python = race(command, [PYTHON, "-c", "1"], rounds=30)
    row("`toolc run` of the pump plan", "`python3 -c 1`", ours.seconds, python.seconds, within=2)
