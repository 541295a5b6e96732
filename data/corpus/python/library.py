"""A right copy that leans on the standard library, and leaves None in the free cells."""

from __future__ import annotations

import copy
import random
from collections import Counter, deque
from dataclasses import dataclass, field
from itertools import chain, product
from typing import List, Optional

SIGNE = {}
for booleen in (False, True):
    SIGNE[booleen] = 1 if booleen else -1


def litteraux(c: List[int]) -> List[int]:
    return c[1 : c[0] + 1]


def clauses(f):
    yield from map(litteraux, f[1 : f[0][0] + 1])


valeur_clause = lambda c, v: any(v[abs(l)] == (l > 0) for l in litteraux(c))


def satisfait_formule(f, v) -> bool:
    return all(valeur_clause(c, v) for c in f[1 : f[0][0] + 1])


def resoudre_rec(f, v, k):
    n = f[0][1]
    for suite in product((0, 1), repeat=n - k):
        v[k + 1 : n + 1] = suite
        if satisfait_formule(f, v):
            return True
    return False


def resoudre(f, bavard=False):
    v = [None] * (f[0][1] + 1)
    return [True, *v[1:]] if resoudre_rec(f, v, 0) else [False]


def place(c, litt):
    try:
        return c.index(litt, 1, c[0] + 1)
    except ValueError:
        return 0


def supprimer_variable(c, i):
    dernier = c[0]
    c[i], c[0] = c[dernier], dernier - 1
    if len(c) == dernier + 1:
        c.pop()
    else:
        c[dernier] = None


def supprimer_clause(f, i):
    m = f[0][0]
    f[i] = f[m]
    f[m] = None
    del f[-1]
    f[0][0] -= 1
    return f


def calculer_diff(f):
    vus = Counter(chain.from_iterable(clauses(f)))
    return [None] + [vus[a] - vus[-a] for a in range(1, f[0][1] + 1)]


def simplifier(f, a, v):
    litt = SIGNE[v] * a
    restantes = [set(c) - {-litt} for c in clauses(f) if litt not in c]
    satisfaites = f[0][0] - len(restantes)
    f[1:] = [[len(c), *c] for c in restantes if c]
    f[0][0] = len(f) - 1
    return satisfaites


def heuristique(f):
    f, v, total = copy.deepcopy(f), [None] * (f[0][1] + 1), 0
    while f[0][0]:
        diff = calculer_diff(f)
        presentes = sorted({abs(l) for c in clauses(f) for l in c})
        record = max(abs(diff[a]) for a in presentes)
        a = random.choice([a for a in presentes if abs(diff[a]) == record])
        v[a] = diff[a] > 0
        total += simplifier(f, a, v[a])
    return total, v


@dataclass
class Couplage:
    """Gives each clause a variable of its own, by augmenting paths."""

    clauses: List[List[int]]
    choix: dict = field(default_factory=dict)

    def servir(self, depart: int) -> Optional[bool]:
        file, venue = deque([depart]), {depart: None}
        while file:
            i = file.popleft()
            for l in self.clauses[i]:
                if abs(l) not in self.choix:
                    while True:
                        self.choix[abs(l)] = (i, l)
                        if venue[i] is None:
                            return True
                        i, l = venue[i]
                j = self.choix[abs(l)][0]
                if j not in venue:
                    venue[j] = (i, l)
                    file.append(j)


def calculer_solution(f):
    couplage = Couplage(list(clauses(f)))
    for i in range(f[0][0]):
        couplage.servir(i)
    return tuple(couplage.choix.get(a, (0, 0))[1] > 0 for a in range(f[0][1] + 1))
