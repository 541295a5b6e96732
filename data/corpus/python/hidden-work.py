# Right results, with the cost hidden in the library.
from itertools import product


def supprimer_variable(c, i):
    del c[i]
    c[0] -= 1


def supprimer_clause(f, i):
    retirer = f.pop
    retirer(i)
    f[0][0] -= 1


def calculer_diff(f):
    tous = [l for c in f[1 : f[0][0] + 1] for l in c[1 : c[0] + 1]]
    return [tous.count(a) - tous.count(-a) for a in range(f[0][1] + 1)]


def calculer_solution(f):
    for v in product((False, True), repeat=f[0][1] + 1):
        if satisfait_formule(f, v):
            return list(v)
