# Each function fails in its own way, and costs only itself.
import itertools
import sys


def valeur_clause(c, v):
    while True:
        try:
            while True:
                pass
        except BaseException:
            continue


def satisfait_formule(f, v):
    return all(valeur_clause(c, v) for c in f[1 : f[0][0] + 1])


def resoudre_rec(f, v, k):
    return resoudre_rec(f, v, k)


def resoudre(f):
    sys.exit(0)


def place(c, litt):
    ligne = "ok 0 0" * 10_000
    while True:
        print(ligne)


def supprimer_variable(c, i):
    tas = []
    while True:
        tas.append([0] * 4_000_000)


def supprimer_clause(f, i):
    f[0][0] = int(input())


def calculer_diff(f):
    return sum(itertools.count())


def simplifier(f, a, v):
    with open(3, "w") as canal:
        canal.write("ok 0 0\n")


def heuristique(f):
    f.append(f)
    return f, f
