# RUN: %with_peers %s
"""The library's structural checks, against fib's `structuralcodes` and calculations made here.

These work in N and mm, or in kN and m, and by another method than the plan's where there is one.
"""

from functools import cache
from math import isclose, pi, radians, sqrt, tan
from types import SimpleNamespace

import numpy
from designs import compare, run_rows, spread
from harness import equal, main
from scipy.optimize import minimize_scalar
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry.profiles import HE, IPE

E, G = 210e3, 81e3
PROFILES = {
    f"{name[:3]} {name[3:]}": family(name)
    for family in (IPE, HE)
    for name in family.profiles()
    if name[:3] in ("IPE", "HEA", "HEB") and int(name[3:]) <= 600
}


@cache
def sections():
    """What `plan_steel_section` gives, in mm. `test_steel_section` vouches for it."""
    powers = dict(h=0, b=0, t_w=0, t_f=0, r=0, A=2, I_y=4, I_z=4, W_el=3, W_pl=3, I_t=4, I_w=6)
    return {
        row["section"]: SimpleNamespace(**{x: float(row[x]) * 10**p for x, p in powers.items()})
        for row in run_rows("plan_steel_section", [{"section": name} for name in PROFILES])
    }


def test_steel_section():
    equal(len(PROFILES), 56)
    for name, peer in PROFILES.items():
        s = sections()[name]
        equal((s.h, s.b, s.t_w, s.t_f, s.r), (peer.h, peer.b, peer.tw, peer.tf, peer.r))
        # The peer integrates over a polygon, whose fillets are chords.
        actual = [s.A, s.I_y, s.I_z, s.W_el, s.W_pl]
        assert numpy.allclose(actual, [peer.A, peer.Iy, peer.Iz, peer.Wely, peer.Wply], 5e-4), name
    # The peer has no torsion constants, so these are from the makers' catalogues.
    for name, I_t, I_w in ("IPE 300", 20.12e4, 125.9e9), ("IPE 330", 28.15e4, 199.1e9):
        assert numpy.allclose([sections()[name].I_t, sections()[name].I_w], [I_t, I_w], 5e-4)


def reduction(slenderness, alpha):
    """The lesser root of the Ayrton-Perry equation, (1 - χ)(1 - χ λ²) = α (λ - 0.2) χ."""
    if slenderness <= 0.2:
        return 1
    square = slenderness**2
    return min(numpy.roots([square, -(1 + square + alpha * (slenderness - 0.2)), 1]))


def slenderness_of_plates(s, f_y):
    epsilon = sqrt(235 / f_y)
    outstand, web = s.b / 2 - s.t_w / 2 - s.r, s.h - 2 * (s.t_f + s.r)
    return outstand / s.t_f / epsilon, web / s.t_w / epsilon


def steel_beam(L, g_k, q_k, section, f_y, restrained, span_ratio):
    s, L = sections()[section], 1e3 * L
    flange, web = slenderness_of_plates(s, f_y)
    assert web <= 72
    if (s.h - 2 * s.t_f) / s.t_w > 60 * sqrt(235 / f_y):
        return "buckle locally"
    section_class = 1 + (flange > 9) + (flange > 10)
    g = g_k + 78.5e-6 * s.A
    w = 1.35 * g + 1.5 * q_k
    M, V = w * L * L / 8, w * L / 2
    M_c = f_y * (s.W_el if section_class == 3 else s.W_pl)
    V_c = (s.A - 2 * s.b * s.t_f + (s.t_w + 2 * s.r) * s.t_f) * f_y / sqrt(3)
    # With m = M_cr / C1, (m + C2 z N)² = N G I_t + N² I_w / I_z + (C2 z N)².
    N = pi**2 * E * s.I_z / L**2
    m = max(numpy.roots([1, 0.454 * s.h * N, -N * (G * s.I_t + N * s.I_w / s.I_z)]))
    chi = reduction(sqrt(M_c / (1.127 * m)), 0.34 if s.h > 2 * s.b else 0.21)
    M_b = M_c if restrained else chi * M_c
    sag = 5 / 384 * (g + q_k) * L**4 / E / s.I_y
    return dict(
        M_Ed=M / 1e6, V_Ed=V / 1e3, section_class=section_class, M_c_Rd=M_c / 1e6, V_Rd=V_c / 1e3,
        M_b_Rd=M_b / 1e6, delta=sag, bending=(M, M_c), shear=(V, V_c), buckling=(M, M_b),
        deflection=(sag, L / span_ratio),
    )  # fmt: skip


def test_steel_beam():
    def draw(pick):
        return dict(
            L=spread(pick, 0.5, 15), g_k=spread(pick, 1, 100), q_k=spread(pick, 1, 100),
            section=pick.choice(list(PROFILES)), f_y=pick.choice([235, 275, 355, 460]),
            restrained=pick.random() < 0.3, span_ratio=pick.choice([200, 250, 360]),
        )  # fmt: skip

    results = compare("plan_steel_beam", draw, steel_beam)
    # A refused row has no class.
    equal({result["section_class"] for result in results}, {"1", "2", "3", ""})


def test_a_published_steel_beam():
    # Access Steel's example of an unrestrained beam has V_pl,Rd = 417.9 kN and λ_LT = 1.288.
    row = dict(L=5.7, g_k=9, q_k=6, section="IPE 330", f_y=235)
    (result,) = run_rows("plan_steel_beam", [row])
    assert isclose(float(result["V_Rd"]), 417.9, rel_tol=1e-3)
    chi = float(result["M_b_Rd"]) / float(result["M_c_Rd"])
    assert isclose(chi, reduction(1.288, 0.34), rel_tol=1e-3)


def steel_column(N_Ed, L_y, L_z, section, f_y):
    s, N = sections()[section], 1e3 * N_Ed
    flange, web = slenderness_of_plates(s, f_y)
    if flange > 14 or web > 42:
        return "class 4"
    alpha_y, alpha_z = (0.21, 0.34) if 5 * s.h > 6 * s.b else (0.34, 0.49)
    i_y, i_z, squash = sqrt(s.I_y / s.A), sqrt(s.I_z / s.A), s.A * f_y
    lambda_1 = pi * sqrt(E / f_y)
    twisting = (G * s.I_t + E * s.I_w * (pi / 1e3 / max(L_y, L_z)) ** 2) / (i_y**2 + i_z**2)
    modes = dict(
        major_axis=squash * reduction(1e3 * L_y / i_y / lambda_1, alpha_y),
        minor_axis=squash * reduction(1e3 * L_z / i_z / lambda_1, alpha_z),
        torsional=squash * reduction(sqrt(squash / twisting), alpha_z),
    )
    checks = {name: (N, capacity) for name, capacity in modes.items()}
    return dict(
        N_c_Rd=squash / 1e3, N_b_Rd=min(modes.values()) / 1e3, compression=(N, squash), **checks
    )


def test_steel_column():
    def draw(pick):
        return dict(
            N_Ed=spread(pick, 50, 5000), L_y=spread(pick, 0.5, 15), L_z=spread(pick, 0.2, 10),
            section=pick.choice(list(PROFILES)), f_y=pick.choice([235, 275, 355, 420]),
        )  # fmt: skip

    results = compare("plan_steel_column", draw, steel_column)
    assert any(result["status"] == "assertion_failed" for result in results)
    assert any(result["N_b_Rd"] == result["N_c_Rd"] != "" for result in results)


def test_fillet_weld():
    def draw(pick):
        return dict(
            F_Ed=spread(pick, 10, 2000), a=spread(pick, 2, 12), L=spread(pick, 10, 5000),
            welds=pick.randint(1, 4), grade=pick.choice(["S235", "S275", "S355"]),
        )  # fmt: skip

    def weld(F_Ed, a, L, welds, grade):
        f_u, beta = {"S235": (360, 0.8), "S275": (410, 0.85), "S355": (470, 0.9)}[grade]
        strength, length = f_u / sqrt(3) / beta / 1.25, max(0, L - a - a)
        F = strength * a * length * welds / 1e3 * numpy.interp(L / a, [150, 900], [1, 0])
        return dict(
            f_vw_d=strength, F_Rd=F, throat=(3, a), length=(max(30, 6 * a), length),
            strength=(F_Ed, F),
        )  # fmt: skip

    compare("plan_fillet_weld", draw, weld)


def least_steel(f_ck, f_yk, b, d):
    return b * d * max(0.0013, 0.26 * ec2.fctm(f_ck) / f_yk)


def concrete_beam(M_Ed, V_Ed, b, h, bars, phi, s, phi_w, legs, cover, f_ck, f_yk, alpha_cc):
    d = h - (cover + phi_w + phi / 2)
    A_s, A_sw = bars * pi * (phi / 2) ** 2, legs * pi * (phi_w / 2) ** 2
    f_cd = ec2.fcd(f_ck, alpha_cc, 1.5)
    # The bars either yield, or have a stress of 700 (d - x) / x.
    elastic = max(numpy.roots([0.8 * b * f_cd, 700 * A_s, -700 * A_s * d]))
    x = min(A_s * ec2.fyd(f_yk, 1.15) / (0.8 * b * f_cd), elastic)
    M = A_s * min(f_yk / 1.15, 700 * (d - x) / x) * (d - 0.4 * x) / 1e6

    def links(theta):
        return ec2.VRds(A_sw, s, 0.9 * d, theta, f_yk)

    def strut(theta):
        return ec2.VRdmax(b, 0.9 * d, f_ck, theta, 0, b * h, f_cd)

    flat, steep = numpy.degrees(numpy.arctan(0.4)), 45
    for _ in range(50):
        theta = (flat + steep) / 2
        flat, steep = (theta, steep) if links(theta) > strut(theta) else (flat, theta)
    V = min(links(theta), strut(theta)) / 1e3
    return dict(
        d=d, x=x, M_Rd=M, cot_theta=1 / tan(radians(theta)), V_Rd=V, bending=(M_Ed, M),
        ductility=(x, 0.45 * d), shear=(V_Ed, V), least_steel=(least_steel(f_ck, f_yk, b, d), A_s),
        most_steel=(A_s, b * h / 25),
        bar_gap=(bars * phi + (bars - 1) * max(25, phi), b - 2 * cover - 2 * phi_w),
        least_links=(0.08 * sqrt(f_ck) / f_yk, A_sw / s / b), link_spacing=(s, 0.75 * d),
        leg_spacing=((b - 2 * cover - phi_w) / (legs - 1), min(600, 0.75 * d)),
    )  # fmt: skip


def draw_materials(pick):
    return dict(
        f_ck=pick.choice([12, 25, 30, 50]), f_yk=pick.choice([400, 500, 600]),
        alpha_cc=pick.choice([0.85, 1]),
    )  # fmt: skip


def test_concrete_beam():
    def draw(pick):
        return dict(
            M_Ed=spread(pick, 10, 500), V_Ed=spread(pick, 10, 800), b=spread(pick, 150, 700),
            h=spread(pick, 200, 1200), bars=pick.randint(2, 6), phi=pick.choice([10, 16, 25, 40]),
            s=spread(pick, 50, 500), phi_w=pick.choice([6, 8, 12]), legs=pick.choice([2, 4]),
            cover=pick.uniform(20, 50), **draw_materials(pick),
        )  # fmt: skip

    results = compare("plan_concrete_beam", draw, concrete_beam)
    assert {result["cot_theta"] for result in results} > {"1", "2.5"}
    assert any(float(result["x"]) > 0.7 * float(result["d"]) for result in results)


def pad_footing(G_k, Q_k, B, h, c, q_a, phi, s, cover, f_ck, f_yk, alpha_cc):
    q = (G_k + Q_k + 25 * B * B * h / 1e3) / B**2
    B, N = 1e3 * B, 1350 * G_k + 1500 * Q_k
    overhang, d, mean = (B - c) / 2, h - cover - phi - phi / 2, h - cover - phi
    A_s, f_cd = B / s * pi * (phi / 2) ** 2, ec2.fcd(f_ck, alpha_cc, 1.5)
    x = A_s * ec2.fyd(f_yk, 1.15) / (0.8 * B * f_cd)
    block = 0.8 * min(x, 0.45 * d)
    M, M_Rd = N * overhang / B * overhang / 2, block * B * f_cd * min(0.95 * d, d - block / 2)
    V, V_Rd = N * max(0, overhang - d) / B, ec2.VRdc(f_ck, d, A_s, B, 0, B * h, f_cd)
    v_c = ec2.VRdc(f_ck, mean, A_s, B, 0, B * h, f_cd) / (B * mean)

    def stress(a):
        return N * (1 - (c * c + 4 * a * c + pi * a * a) / B**2) / (4 * c + 2 * pi * a) / mean

    # A search for the worst perimeter, where the plan solves for it.
    bounds = 0, min(overhang, 2 * mean)
    worst = minimize_scalar(lambda a: -a * stress(a), bounds=bounds, options={"xatol": 1e-7}).x
    return dict(
        q=q, M_Ed=M / 1e6, M_Rd=M_Rd / 1e6, V_Ed=V / 1e3, V_Rd=V_Rd / 1e3, a_crit=worst,
        bearing=(q, q_a), bending=(M, M_Rd), ductility=(x, 0.45 * d), shear=(V, V_Rd),
        least_steel=(least_steel(f_ck, f_yk, B, d), A_s),
        punching=(stress(worst), v_c * 2 * mean / worst),
        crushing=(stress(0), 0.8 * ec2.VEdmax_unreinf(1, 1, f_ck, f_cd)),
    )  # fmt: skip


def test_pad_footing():
    def draw(pick):
        return dict(
            G_k=spread(pick, 100, 3000), Q_k=spread(pick, 10, 1000), B=spread(pick, 0.8, 6),
            h=spread(pick, 250, 1200), c=spread(pick, 150, 750), q_a=spread(pick, 100, 600),
            phi=pick.choice([12, 16, 20, 32]), s=spread(pick, 75, 300), cover=pick.uniform(40, 75),
            **draw_materials(pick),
        )  # fmt: skip

    compare("plan_pad_footing", draw, pad_footing, tolerance=1e-6)


def retaining_wall(H, toe, heel, q_a, t, phi, delta, gamma, q):
    K, B = tan(radians(45 - phi / 2)) ** 2, toe + t + heel
    # Each force, with its lever arm about the toe.
    thrusts = [(K * gamma * H * H / 2, H / 3), (K * q * H, H / 2)]
    weights = [
        (25 * toe * t, toe / 2),
        (25 * H * t, toe + t / 2),
        ((25 * t + gamma * (H - t)) * heel, toe + t + heel / 2),
    ]
    surcharged = [*weights, (q * heel, toe + t + heel / 2)]

    def total(forces):
        return sum(force for force, _ in forces)

    def moment(forces):
        return sum(force * arm for force, arm in forces)

    e = max(abs((moment(w) - moment(thrusts)) / total(w) - B / 2) for w in (weights, surcharged))
    return dict(
        P=total(thrusts), W=total(weights), e=e, middle_third=(6 * e, B),
        sliding=(1.5 * total(thrusts), total(weights) * tan(radians(delta))),
        overturning=(2 * moment(thrusts), moment(weights)),
        bearing=(total(surcharged), q_a * (B - 2 * e)),
    )  # fmt: skip


def test_retaining_wall():
    def draw(pick):
        return dict(
            H=pick.uniform(1, 8), toe=pick.uniform(0, 2), heel=spread(pick, 0.3, 6),
            q_a=spread(pick, 50, 400), t=pick.uniform(0.2, 0.6), phi=pick.uniform(20, 45),
            delta=pick.uniform(15, 35), gamma=pick.uniform(15, 22), q=pick.choice([0, 5, 20]),
        )  # fmt: skip

    results = compare("plan_retaining_wall", draw, retaining_wall)
    assert any(result["bearing_ratio"] == "" for result in results)


main()
