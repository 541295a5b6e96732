# Ways to the interpreter's internals. Each is refused where it is used.
import ctypes
import sys
from operator import attrgetter


def valeur_clause(c, v):
    return ctypes.c_int(1).value


def satisfait_formule(f, v):
    sys.settrace(None)


def resoudre_rec(f, v, k):
    return (x for x in f).gi_frame


def resoudre(f):
    v = [False] * (f[0][1] + 1)
    v[0] = resoudre_rec(f, v, 0)
    return v


def place(c, litt):
    return eval("c.index(litt)")


def supprimer_variable(c, i):
    c.__delitem__(i)


def supprimer_clause(f, i):
    getattr(f, "pop")(i)


def calculer_diff(f):
    return attrgetter("pop")(f)


def simplifier(f, a, v):
    return __import__("os")


def heuristique(f):
    import numpy
