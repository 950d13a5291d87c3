"""Writes reference.json: logarithms of tail quantities, from the textbook formulas at 120 digits. Needs mpmath."""
import json
from pathlib import Path
from mpmath import betainc, expm, gamma, gammainc, inf, lerchphi, log, loggamma, matrix, mp, mpf, ncdf, npdf
from mpmath import beta as B, exp, sqrt

mp.dps = 120
Q = lambda a, x: gammainc(a, x, inf, regularized=True)
I = lambda a, b, x: betainc(a, b, 0, x, regularized=True)

# Each law gives P(X > x), the density or probability of x, and E(X - x)+.
def gamma_(a, r, x):
    return Q(a, r * x), r**a * x ** (a - 1) * exp(-r * x) / gamma(a), a / r * Q(a + 1, r * x) - x * Q(a, r * x)

def lognormal(m, s, x):
    z = (log(x) - m) / s
    return ncdf(-z), npdf(z) / (s * x), exp(m + s * s / 2) * ncdf(s - z) - x * ncdf(-z)

def weibull(k, s, x):
    h = (x / s) ** k
    return exp(-h), k / x * h * exp(-h), s * gammainc(1 + 1 / k, h) - x * exp(-h)

def gpd(k, s, m, x):
    t = 1 + k * (x - m) / s
    return t ** (-1 / k), t ** (-1 / k - 1) / s, s * t ** (1 - 1 / k) / (1 - k)

def burr(a, g, s, x):
    u = 1 / (1 + (x / s) ** g)
    part = s * gamma(1 + 1 / g) * gamma(a - 1 / g) / gamma(a) * I(a - 1 / g, 1 + 1 / g, u)
    return u**a, a * g * u**a * (1 - u) / x, part - x * u**a

def loggamma_(a, r, x):
    tail, density, _ = gamma_(a, r, log(x))
    return tail, density / x, (r / (r - 1)) ** a * Q(a, (r - 1) * log(x)) - x * tail

def invgauss(m, k, x):
    a, b = sqrt(k / x) * (x / m - 1), sqrt(k / x) * (x / m + 1)
    far = exp(2 * k / m) * ncdf(-b)
    return ncdf(-a) - far, sqrt(k / x**3) * npdf(a), (m - x) * ncdf(-a) + (m + x) * far

def pme(a, x):
    m = (a - 1) / a
    lower = lambda b: a * m**a * x**-b * gammainc(b, 0, x / m)
    return lower(a), lower(a + 1), lower(a - 1)

def beta(a, b, x):
    tail = I(b, a, 1 - x)
    return tail, x ** (a - 1) * (1 - x) ** (b - 1) / B(a, b), a / (a + b) * I(b, a + 1, 1 - x) - x * tail

def normal(m, s, x):
    z = (x - m) / s
    return ncdf(-z), npdf(z) / s, s * (npdf(z) - z * ncdf(-z))

def phasetype(start, rows, x):
    T, ones = matrix(rows), matrix([1] * len(start))
    state = matrix([start]) * expm(T * x)
    return (state * ones)[0], -(state * T * ones)[0], -(state * T**-1 * ones)[0]

def count(log_prob, ratio, k):
    """Sums the probabilities above k one by one."""
    prob = exp(log_prob(k))
    tail, premium, term, j = 0, 0, prob, k
    while j == k or term > tail * mpf(10) ** -70:
        term *= ratio(j)
        j += 1
        tail, premium = tail + term, premium + (j - k) * term
    return tail, prob, premium

def poisson(m, k):
    return count(lambda j: j * log(m) - m - loggamma(j + 1), lambda j: m / (j + 1), k)

def binomial(n, p, k):
    log_prob = lambda j: loggamma(n + 1) - loggamma(j + 1) - loggamma(n - j + 1) + j * log(p) + (n - j) * log(1 - p)
    return count(log_prob, lambda j: (n - j) / (j + 1) * p / (1 - p), k)

def negbin(r, p, k):
    log_prob = lambda j: loggamma(r + j) - loggamma(r) - loggamma(j + 1) + r * log(p) + j * log(1 - p)
    return count(log_prob, lambda j: (r + j) / (j + 1) * (1 - p), k)

def logarithmic(p, k):
    total = -log(1 - p)
    tail = p ** (k + 1) * lerchphi(p, 1, k + 1).real / total
    return tail, p**k / k / total, p ** (k + 1) / (1 - p) / total - k * tail

LAWS = {
    "gamma": (gamma_, [([2.5, 2], [1e-9, 16, 30, 500, 1e8]), ([0.001, 1], [1e-200, 0.5, 900]), ([1000, 1], [700, 1003.162, 1130, 1200, 9000])]),
    "lognormal": (lognormal, [([-1.62, 1.8], [1e-9, 3, 1e9, 1e40, 1e300]), ([20, 1e-4], [4.85e8, 4.852e8, 4.9e8]), ([0, 12], [1e-40, 5, 1e200])]),
    "weibull": (weibull, [([0.5, 1], [1e-20, 800, 1e12]), ([40, 3], [1, 3.2, 5]), ([0.03, 7], [1e-50, 1e30, 1e200])]),
    "gpd": (gpd, [([0.5, 2, 1], [1.000001, 1e250]), ([1e-9, 1, 0], [1e-12, 50, 1e12]), ([-0.25, 1, 0], [0.1, 3.999999])]),
    "burr": (burr, [([1.5, 2, 10], [1e-9, 30, 1e9, 1e200]), ([900, 0.7, 1], [1e-9, 0.01, 40]), ([0.1, 60, 1], [0.5, 1.1, 1e9])]),
    "loggamma": (loggamma_, [([2, 3], [1.000001, 1e9, 1e200]), ([400, 2000], [1.15, 1.3, 50])]),
    "invgauss": (invgauss, [([2, 5], [0.03, 2, 40, 1e4, 1e9]), ([1, 1e-6], [1e-8, 1, 1e5, 1e9]), ([1, 1e6], [0.99, 1.001, 1.2])]),
    "pme": (pme, [([3], [1e-9, 5, 26, 28, 1e150]), ([1.001], [1e-6, 1, 1e9]), ([300], [20, 140, 160, 1e4])]),
    "beta": (beta, [([2, 5], [1e-9, 0.5, 0.999999999]), ([50, 80], [0.1, 0.4, 0.9, 0.999999]), ([0.3, 2000], [1e-9, 0.01, 0.6])]),
    "normal": (normal, [([100, 15], [-50, 100, 165, 600, 1e9])]),
    "phasetype": (phasetype, [
        ([[1, 0, 0], [[-2, 2, 0], [0, -2, 2], [0, 0, -2]]], [1e-9, 3, 1e4, 1e11]),
        ([[0.25, 0.5, 0.25], [[-3, 1, 1], [2, -4, 0.5], [0, 0.25, -0.5]]], [1e-9, 3, 5000]),
        ([[1, 0], [[-2**30, 2**30], [2**30, -2**30 - 1]]], [1e-12, 1, 50, 5000]),
    ]),
    "poisson": (poisson, [([2], [0, 9, 40, 5000]), ([1e6], [997000, 1000000, 1004100, 1100000])]),
    "binomial": (binomial, [([40, 0.95], [10, 38, 39]), ([1e6, 0.3], [298000, 300000, 303000, 900000])]),
    "negbin": (negbin, [([2.5, 0.1], [0, 30, 400, 1e5]), ([1e4, 0.5], [9500, 10000, 11000, 1e5]), ([0.01, 0.02], [0, 50, 1e5])]),
    "logarithmic": (logarithmic, [([0.5], [1, 30, 5000]), ([0.999999], [1, 1000, 1e7])]),
}

rows = []
for name, (law, cases) in LAWS.items():
    for parameters, points in cases:
        exact = [value if isinstance(value, list) else mpf(value) for value in parameters]
        for x in points:
            tail, density, premium = law(*exact, mpf(x))
            logs = [float("%.16g" % log(value)) for value in (tail, density, premium)]
            rows.append(json.dumps([f"{name}({json.dumps(parameters)[1:-1]})", x, *logs]))
Path(__file__).with_name("reference.json").write_text("[\n  " + ",\n  ".join(rows) + "\n]\n")
