# RUN: %with_peers %s
"""The library's checks of flow, heat, cables and money, against other packages, in SI."""

from math import acos, cos, pi, sin, sqrt

import fluids
import ht
import numpy
import numpy_financial
from designs import compare, spread
from harness import equal, main
from iapws import IAPWS97
from scipy.constants import sigma, zero_Celsius
from scipy.optimize import brentq


def test_colebrook():
    def draw(pick):
        Re = pick.choice([spread(pick, 1e-6, 1e9), spread(pick, 1e3, 1e7), 2040, 1e9])
        return dict(Re=Re, roughness=pick.choice([0, 0.05, spread(pick, 1e-7, 0.05)]))

    def peer(Re, roughness):
        regime = ["laminar", "transitional", "turbulent"][(Re >= 2040) + (Re >= 4000)]
        return dict(f=fluids.friction_factor(Re, roughness), regime=regime)

    results = compare("plan_colebrook", draw, peer, tolerance=1e-13)
    equal(len({result["regime"] for result in results}), 3)


def flow_in_pipe(Q, D, L, K, k, rho, mu):
    """The velocity, Reynolds number, friction factor and lost head."""
    v = Q / 1e3 / (pi * (D / 2e3) ** 2)
    Re = fluids.Reynolds(V=v, D=D / 1e3, rho=rho, mu=mu)
    f = fluids.friction_factor(Re, k / D)
    return v, Re, f, fluids.head_from_K(K + fluids.K_from_f(f, L, D / 1e3), v)


def test_pipe_run():
    def draw(pick):
        return dict(
            Q=spread(pick, 0.1, 100), D=spread(pick, 20, 300), L=spread(pick, 1, 500),
            p_avail=spread(pick, 10, 1000), rise=pick.uniform(-20, 40), K=pick.uniform(0, 12),
            k=spread(pick, 0.001, 3), rho=pick.uniform(700, 1300), mu=spread(pick, 0.3, 300),
            v_max=pick.uniform(1, 4),
        )  # fmt: skip

    def peer(Q, D, L, p_avail, rise, K, k, rho, mu, v_max):
        if k / D > 0.05:
            return "[0..0.05]"
        v, Re, f, head = flow_in_pipe(Q, D, L, K, k, rho, mu / 1e3)
        dp = fluids.P_from_head(head + rise, rho) / 1e3
        return dict(v=v, Re=Re, f=f, h_f=head, dp=dp, velocity=(v, v_max), pressure=(dp, p_avail))

    results = compare("plan_pipe_run", draw, peer)
    assert any(result["status"] == "assertion_failed" for result in results)
    assert any(result["Re"] and float(result["Re"]) < 2040 for result in results)


def test_suction_head():
    # The plan's table is IAPWS-IF97 on the saturation line, to four figures.
    rows = [1, *range(5, 101, 5)]
    states = [IAPWS97(T=T + zero_Celsius, x=0) for T in rows]
    columns = [[float(f"{getattr(s, name):.4g}") for s in states] for name in ("P", "rho", "mu")]

    def draw(pick):
        return dict(
            Q=spread(pick, 1, 30), D=spread(pick, 50, 200), L=spread(pick, 1, 30),
            z=pick.uniform(-6, 6), NPSH_r=pick.uniform(1, 6), T=pick.uniform(1, 100),
            p_0=pick.uniform(80, 150), K=pick.uniform(0, 5), k=spread(pick, 0.001, 1),
            margin=pick.uniform(0, 2),
        )  # fmt: skip

    def peer(Q, D, L, z, NPSH_r, T, p_0, K, k, margin):
        p_v, rho, mu = (numpy.interp(T, rows, column) for column in columns)
        assert 0.999 < p_v / IAPWS97(T=T + zero_Celsius, x=0).P < 1.015
        head = flow_in_pipe(Q, D, L, K, k, rho, mu)[3]
        NPSH = fluids.head_from_P(1e3 * p_0 - 1e6 * p_v, rho) + z - head
        return dict(p_v=1e3 * p_v, h_f=head, NPSH_a=NPSH, cavitation=(NPSH_r + margin, NPSH))

    compare("plan_suction_head", draw, peer)


def test_normal_depth():
    def draw(pick):
        return dict(
            Q=spread(pick, 0.001, 100), b=pick.choice([0, spread(pick, 0.3, 30), 2]),
            S=spread(pick, 1e-4, 0.05), H=spread(pick, 0.3, 5), z=pick.choice([0, 1, 1.5, 3]),
            n=pick.uniform(0.01, 0.05), freeboard=pick.uniform(0, 0.6),
        )  # fmt: skip

    def peer(Q, b, S, H, z, n, freeboard):
        def top(y):
            return b + 2 * z * y

        def area(y):
            return (b + top(y)) / 2 * y

        def flow(y):
            return area(y) * fluids.V_Manning(area(y) / (b + 2 * numpy.hypot(y, z * y)), S, n)

        def froude(y):
            return fluids.Froude(V=Q / area(y), L=area(y) / top(y))

        y_n = brentq(lambda y: flow(y) - Q, 1e-6, 1e5, xtol=1e-15, maxiter=500)
        y_c = brentq(lambda y: 1 / froude(y) - 1, 1e-6, 1e5, xtol=1e-15, maxiter=500)
        return dict(y_n=y_n, v=Q / area(y_n), y_c=y_c, Fr=froude(y_n), banks=(y_n + freeboard, H))

    def draw_a_channel(pick):
        row = draw(pick)
        return row if row["b"] or row["z"] else draw_a_channel(pick)

    results = compare("plan_normal_depth", draw_a_channel, peer)
    equal({float(result["Fr"]) > 1 for result in results}, {True, False})


def test_effectiveness_ntu():
    subtypes = {
        "counterflow": ["counterflow"] * 2,
        "parallel": ["parallel"] * 2,
        "one shell pass": ["S&T"] * 2,
        "crossflow, hot mixed": ["crossflow, mixed Cmin", "crossflow, mixed Cmax"],
        "crossflow, cold mixed": ["crossflow, mixed Cmax", "crossflow, mixed Cmin"],
    }

    def draw(pick):
        m_h, c_h = spread(pick, 0.1, 10), pick.uniform(1, 4.2)
        cold = pick.choice([(m_h, c_h), *[(spread(pick, 0.1, 10), 4.18)] * 3])
        return dict(
            UA=spread(pick, 0.1, 30), m_h=m_h, T_h=pick.uniform(30, 200), m_c=cold[0],
            T_c=pick.uniform(-20, 50), Q_req=spread(pick, 5, 500),
            arrangement=pick.choice(list(subtypes)), c_h=c_h, c_c=cold[1],
        )  # fmt: skip

    def peer(UA, m_h, T_h, m_c, T_c, Q_req, arrangement, c_h, c_c):
        if T_h <= T_c:
            return "must enter hotter"
        subtype = subtypes[arrangement][m_h * c_h > m_c * c_c]
        its = ht.effectiveness_NTU_method(
            m_h, m_c, 1e3 * c_h, 1e3 * c_c, subtype, Thi=T_h, Tci=T_c, UA=1e3 * UA
        )
        return dict(
            NTU=its["NTU"], epsilon=its["effectiveness"], Q=its["Q"] / 1e3, T_h_out=its["Tho"],
            T_c_out=its["Tco"], duty=(1e3 * Q_req, its["Q"]),
        )  # fmt: skip

    results = compare("plan_effectiveness_ntu", draw, peer)
    equal(len({(result["arrangement"], result["m_h"] == result["m_c"]) for result in results}), 10)


def test_pipe_insulation():
    def draw(pick):
        return dict(
            D=spread(pick, 15, 600), t=spread(pick, 5, 150), T_pipe=pick.uniform(50, 700),
            T_air=pick.uniform(-40, 45), k=spread(pick, 0.02, 0.2), h=spread(pick, 2, 30),
            emissivity=pick.choice([0, 0.1, 0.9]), T_max=pick.uniform(40, 70),
        )  # fmt: skip

    def peer(D, t, T_pipe, T_air, k, h, emissivity, T_max):
        inner, outer = D / 1e3, (D + 2 * t) / 1e3

        def conducted(T):
            return (T_pipe - T) / ht.R_cylinder(inner, outer, k, 1)

        def shed(T):
            radiated = ht.q_rad(emissivity, T + zero_Celsius, T_air + zero_Celsius)
            # The peer's Stefan-Boltzmann constant is from before the SI fixed it.
            return pi * outer * (h * (T - T_air) + radiated * sigma / fluids.constants.sigma)

        T = brentq(lambda T: conducted(T) - shed(T), T_air, T_pipe, xtol=1e-13)
        return dict(q=shed(T), T_s=T, T_mean=(T + T_pipe) / 2, touch=T_max >= T)

    compare("plan_pipe_insulation", draw, peer)


# The standard is not public. These columns of its tables B.52.2 to B.52.5, B.52.10 and B.52.12
# were each compared with at least two public transcriptions, as were the other tables below.
SIZES = [1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120]
RATINGS = {
    ("A1", "PVC", 2): [14.5, 19.5, 26, 34, 46, 61, 80, 99, 119, 151, 182, 210],
    ("A1", "PVC", 3): [13.5, 18, 24, 31, 42, 56, 73, 89, 108, 136, 164, 188],
    ("A1", "XLPE", 2): [19, 26, 35, 45, 61, 81, 106, 131, 158, 200, 241, 278],
    ("A1", "XLPE", 3): [17, 23, 31, 40, 54, 73, 95, 117, 141, 179, 216, 249],
    ("B1", "PVC", 2): [17.5, 24, 32, 41, 57, 76, 101, 125, 151, 192, 232, 269],
    ("B1", "PVC", 3): [15.5, 21, 28, 36, 50, 68, 89, 110, 134, 171, 207, 239],
    ("B1", "XLPE", 2): [23, 31, 42, 54, 75, 100, 133, 164, 198, 253, 306, 354],
    ("B1", "XLPE", 3): [20, 28, 37, 48, 66, 88, 117, 144, 175, 222, 269, 312],
    ("B2", "PVC", 2): [16.5, 23, 30, 38, 52, 69, 90, 111, 133, 168, 201, 232],
    ("B2", "PVC", 3): [15, 20, 27, 34, 46, 62, 80, 99, 118, 149, 179, 206],
    ("B2", "XLPE", 2): [22, 30, 40, 51, 69, 91, 119, 146, 175, 221, 265, 305],
    ("B2", "XLPE", 3): [19.5, 26, 35, 44, 60, 80, 105, 128, 154, 194, 233, 268],
    ("C", "PVC", 2): [19.5, 27, 36, 46, 63, 85, 112, 138, 168, 213, 258, 299],
    ("C", "PVC", 3): [17.5, 24, 32, 41, 57, 76, 96, 119, 144, 184, 223, 259],
    ("C", "XLPE", 2): [24, 33, 45, 58, 80, 107, 138, 171, 209, 269, 328, 382],
    ("C", "XLPE", 3): [22, 30, 40, 52, 71, 96, 119, 147, 179, 229, 278, 322],
    ("E", "PVC", 2): [22, 30, 40, 51, 70, 94, 119, 148, 180, 232, 282, 328],
    ("E", "PVC", 3): [18.5, 25, 34, 43, 60, 80, 101, 126, 153, 196, 238, 276],
    ("E", "XLPE", 2): [26, 36, 49, 63, 86, 115, 149, 185, 225, 289, 352, 410],
    ("E", "XLPE", 3): [23, 32, 42, 54, 75, 100, 127, 158, 192, 246, 298, 346],
}
OHMS_PER_KM = [12.1, 7.41, 4.61, 3.08, 1.83, 1.15, 0.727, 0.524, 0.387, 0.268, 0.193, 0.153]
BUNCHED = {1: 1, 2: 0.8, 3: 0.7, 4: 0.65, 5: 0.6, 6: 0.57, 7: 0.54, 8: 0.52, 9: 0.5}
BUNCHED |= {12: 0.45, 16: 0.41, 20: 0.38}


def cable(I_b, I_n, S, L, method, insulation, three_phase, T_air, circuits, U_0, pf, drop_max):
    I_t = RATINGS[method, insulation, 2 + three_phase][SIZES.index(S)]
    hottest, steps = {"PVC": 70, "XLPE": 90}[insulation], numpy.arange(10, 61, 5)
    # Heat goes as the square of the current, which gives every factor of table B.52.14.
    factors = numpy.round(numpy.sqrt((hottest - steps) / (hottest - 30)), 2)
    I_z = (
        I_t
        * numpy.interp(T_air, steps, factors)
        * BUNCHED[min(n for n in BUNCHED if n >= circuits)]
    )
    R = OHMS_PER_KM[SIZES.index(S)] / 1e3 * L * (1 + 0.00393 * (hottest - 20))
    along = R * cos(acos(pf)) + 0.08e-3 * L * sin(acos(pf))
    volts, supply = (
        (sqrt(3) * I_b * along, sqrt(3) * U_0) if three_phase else (2 * I_b * along, U_0)
    )
    drop = 100 * volts / supply
    return dict(
        I_t=I_t, I_z=I_z, drop=drop, breaker=(I_b, I_n), overload=(I_n, I_z),
        voltage=(drop, drop_max),
    )  # fmt: skip


def test_cable_sizing():
    every = [(*key, size) for key in RATINGS for size in SIZES] * 2

    def draw(pick):
        every.append(every.pop(0))
        method, insulation, loaded, size = every[0]
        return dict(
            I_b=spread(pick, 5, 200), I_n=spread(pick, 6, 250), S=size, L=spread(pick, 5, 300),
            method=method, insulation=insulation, three_phase=loaded == 3,
            T_air=pick.uniform(10, 60), circuits=pick.randint(1, 20), U_0=pick.choice([120, 230]),
            pf=pick.uniform(0.6, 1), drop_max=pick.choice([3, 5]),
        )  # fmt: skip

    compare("plan_cable_sizing", draw, cable, cases=len(every))


def test_income_tax():
    # The plan holds the published tax at the start of each bracket. This adds up the slices.
    rates = [10, 12, 22, 24, 32, 35, 37]
    starts = {
        False: [0, 11925, 48475, 103350, 197300, 250525, 626350],
        True: [0, 23850, 96950, 206700, 394600, 501050, 751600],
    }

    def draw(pick):
        joint = pick.random() < 0.5
        return dict(
            income=pick.choice([spread(pick, 3e3, 2e6), pick.choice(starts[joint])]), joint=joint
        )

    def slices(income, joint):
        parts = numpy.diff(numpy.minimum([*starts[joint], numpy.inf], income))
        tax = parts @ rates / 100
        marginal = rates[sum(start <= income for start in starts[joint]) - 1]
        return dict(tax=tax, marginal=marginal, average=income and 100 * tax / income)

    results = compare("plan_income_tax", draw, slices)
    equal(len({(result["joint"], result["marginal"]) for result in results}), 14)


def test_net_present_value():
    def draw(pick):
        return dict(
            outlay=spread(pick, 1e4, 1e6), income=spread(pick, 1e3, 1e5), years=pick.randint(1, 40),
            rate=pick.uniform(0, 20), growth=pick.uniform(-10, 10),
            salvage=pick.choice([0, spread(pick, 1e3, 1e5)]),
        )  # fmt: skip

    def peer(outlay, income, years, rate, growth, salvage):
        flows = [-outlay, *(income * (1 + growth / 100) ** year for year in range(years))]
        flows[-1] += salvage
        NPV = numpy_financial.npv(rate / 100, flows)
        return dict(NPV=NPV, IRR=100 * numpy_financial.irr(flows), pays=(outlay, outlay + NPV))

    compare("plan_net_present_value", draw, peer, tolerance=1e-8)


main()
