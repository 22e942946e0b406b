"""Jacobi's and Weierstrass's functions in ball arithmetic, by way of FLINT's theta functions (DLMF 22.2 and 23.6).

With the parameter m = k², the nome comes from τ = i K(1 - m)/K(m), and sn(u) = θ3 θ1(z)/(θ2 θ4(z)) at z = u/(2K).
"""

from __future__ import annotations

import functools
from typing import Any

import flint
from flint import acb, arb


def jacobi(u: acb, m: acb) -> tuple[acb, acb, acb]:
    """sn, cn and dn."""
    if m == 0:
        return u.sin(), u.cos(), acb(1)
    if m == 1:
        return u.tanh(), u.sech(), u.sech()
    if m.real > 1:  # the reciprocal and the negative parameter keep K off its cut
        k = m.sqrt()
        sn, cn, dn = jacobi(u * k, 1 / m)
        return sn / k, dn, cn
    if m.real < 0:
        scale = (1 - m).sqrt()
        sn, cn, dn = jacobi(u * scale, -m / (1 - m))
        return sn / (scale * dn), cn / dn, 1 / dn
    quarter = m.elliptic_k()
    tau = acb(0, 1) * (1 - m).elliptic_k() / quarter
    _, b, c, d = acb(0).modular_theta(tau)
    p, q, r, s = (u / (2 * quarter)).modular_theta(tau)
    values = (c * p / (b * s), d * q / (b * s), d * r / (c * s))
    if u.imag == 0 and m.imag == 0:
        return acb(values[0].real), acb(values[1].real), acb(values[2].real)
    return values


def amplitude(u: acb, m: acb) -> acb:
    """am, which for real u and m < 1 winds on without a jump."""
    sn, cn, _ = jacobi(u, m)
    turn = cn + acb(0, 1) * sn
    if not (u.imag == 0 and m.imag == 0):
        return -acb(0, 1) * turn.log()
    steady = (acb.pi() * u / (2 * m.elliptic_k())).real if m.real < 1 else arb(0)
    return acb(steady + (turn * acb(0, -steady).exp()).arg())


def _lattice(g2: acb, g3: acb) -> tuple[acb, acb]:
    """One period, and the ratio τ of the other to it."""
    if g2 == 0:
        roots = [(g3 / 4).root(3) * (acb(2 * k) / 3).exp_pi_i() for k in range(3)]
    else:
        # The trigonometric solution of 4e³ = g2 e + g3.
        radius = (g2 / 3).sqrt()
        cosine = g3 / radius**3
        turn = max((cosine + side * _square_root(cosine**2 - 1) for side in (1, -1)), key=lambda z: abs(complex(z)))
        third = -(-turn).root(3) if turn.real < 0 else turn.root(3)
        thirds = [third * (acb(2 * k) / 3).exp_pi_i() for k in range(3)]
        roots = [radius * (w + 1 / w) / 2 for w in thirds]
    # With the two farthest roots as e1 and e3, the parameter lies clear of the cuts of K.
    e1, e2, e3 = max((roots[k:] + roots[:k] for k in range(3)), key=lambda e: abs(complex(e[0] - e[2])))
    m = (e2 - e3) / (e1 - e3)
    return 2 * m.elliptic_k() / _square_root(e1 - e3), acb(0, 1) * (1 - m).elliptic_k() / m.elliptic_k()


def _remembered_lattice(g2: acb, g3: acb) -> tuple[acb, acb]:
    """A formula holds ℘ and ℘' of the same invariants many times over. A ball has no hash, but its digits do."""
    parts = (part for g in (g2, g3) for part in (g.real, g.imag))
    return _lattice_of(flint.ctx.prec, *((part.mid().man_exp(), part.rad().man_exp()) for part in parts))


@functools.lru_cache(maxsize=64)
def _lattice_of(_bits: int, *digits: Any) -> tuple[acb, acb]:
    a, b, c, d = (arb(*part) for part in digits)
    return _lattice(acb(a, b), acb(c, d))


def _square_root(z: acb) -> acb:
    """Either root, taken on the side that is clear of the cut."""
    return acb(0, 1) * (-z).sqrt() if z.real < 0 else z.sqrt()


def weierstrass(z: acb, g2: acb, g3: acb, which: int) -> acb:
    """℘, ℘', ζ or σ, for `which` from 0 to 3."""
    if not (g2.is_finite() and g3.is_finite()):
        return acb("nan")
    if (g2**3 - 27 * g3**2).contains(0):
        value = _degenerate(z, g2, g3)[which]
    else:
        period, tau = _remembered_lattice(g2, g3)
        w = z / period
        if which == 0:
            value = w.elliptic_p(tau) / period**2
        elif which == 1:
            value = -(2 * w).elliptic_sigma(tau) / w.elliptic_sigma(tau) ** 4 / period**3
        else:
            value = w.elliptic_zeta(tau) / period if which == 2 else w.elliptic_sigma(tau) * period
    return acb(value.real) if z.imag == 0 and g2.imag == 0 and g3.imag == 0 else value


def _degenerate(z: acb, g2: acb, g3: acb) -> tuple[acb, acb, acb, acb]:
    """Where two roots meet at e, the functions are elementary."""
    if g2 == 0:
        return 1 / z**2, -2 / z**3, 1 / z, z
    e = -3 * g3 / (2 * g2)
    rate = _square_root(3 * e)
    sinh, cosh = (rate * z).sinh_cosh()
    return (
        e + 3 * e / sinh**2,
        -2 * rate**3 * cosh / sinh**3,
        rate * cosh / sinh - e * z,
        sinh / rate * (-e * z**2 / 2).exp(),
    )
