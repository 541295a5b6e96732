# A right copy in plain loops, with its tests at the top level.
import numpy as np
import sys

sys.setrecursionlimit(10**6)


appels = [0]


def valeur_clause(c, v):
    appels[0] += 1
    for i in range(1, c[0] + 1):
        if c[i] > 0 and v[c[i]]:
            return True
        if c[i] < 0 and not v[-c[i]]:
            return True
    return False


def satisfait_formule(f, v):
    i = 1
    while i <= f[0][0] and valeur_clause(f[i], v):
        i += 1
    return i > f[0][0]


def resoudre_rec(f, v, k):
    if k == f[0][1]:
        return satisfait_formule(f, v)
    v[k + 1] = True
    if resoudre_rec(f, v, k + 1):
        return True
    v[k + 1] = False
    return resoudre_rec(f, v, k + 1)


def resoudre(f):
    v = [False] * (f[0][1] + 1)
    v[0] = resoudre_rec(f, v, 0)
    return v


F3 = [[3, 4], [4, 1, -2, 3, 4], [2, -1, -3], [3, 1, -4, 2]]
print(resoudre(F3))
assert resoudre(F3) == []
n = int(input("n ? "))


def place(c, litt):
    for i in range(1, c[0] + 1):
        if c[i] == litt:
            return i
    return 0


place = place([2, 1, 2], 2)


def supprimer_variable(c, i):
    print("avant :", c[0])
    c[i] = c[c[0]]
    c[0] -= 1


def supprimer_clause(f, i):
    m = f[0][0]
    f[i], f[m] = f[m], f[i]
    f[0][0] = m - 1


def calculer_diff(f):
    diff = [0 for _ in range(f[0][1] + 1)]
    for i in range(1, f[0][0] + 1):
        for j in range(1, f[i][0] + 1):
            if f[i][j] > 0:
                diff[f[i][j]] += 1
            else:
                diff[-f[i][j]] -= 1
    return diff


def simplifier(f, a, v):
    litt = a if v else -a
    compte, i = 0, 1
    while i <= f[0][0]:
        if place(f[i], litt) != 0:
            supprimer_clause(f, i)
            compte += 1
            continue
        j = place(f[i], -litt)
        if j != 0:
            supprimer_variable(f[i], j)
        if f[i][0] == 0:
            supprimer_clause(f, i)
        else:
            i += 1
    return compte


def heuristique(f):
    n = f[0][1]
    v, vars, total = [False] * (n + 1), list(range(1, n + 1)), 0
    while f[0][0] > 0:
        diff = calculer_diff(f)
        a = max(vars, key=lambda x: abs(diff[x]))
        vars.remove(a)
        v[a] = diff[a] > 0
        total += simplifier(f, a, v[a])
    return total, v


def reduire(clauses, x, v):
    if x == 0:
        return
    avec = [c for c in clauses if x in c]
    sans = [c for c in clauses if -x in c]
    reste = [c for c in clauses if x not in c and -x not in c]
    if not avec or not sans:
        reduire(reste, x - 1, v)
        v[x] = len(avec) > 0
        return
    c1 = [l for l in avec[0] if l != x]
    c2 = [l for l in sans[0] if l != -x]
    for l in c2:
        if -l in c1:
            reduire(reste, x - 1, v)
            v[x], v[abs(l)] = True, l > 0
            return
    reduire(reste + [c1 + c2], x - 1, v)
    v[x] = not any(v[abs(l)] == (l > 0) for l in c1)


def calculer_solution(f):
    v = [False] * (f[0][1] + 1)
    reduire([f[i][1 : f[i][0] + 1] for i in range(1, f[0][0] + 1)], f[0][1], v)
    return v


while True:
    appels[0] = 0
    resoudre(F3)

if __name__ == "__main__":
    sys.exit(1)
