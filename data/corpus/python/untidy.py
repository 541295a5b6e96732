Copie d'Élève Un
>>> 1 + 1
2

def valeur_clause(c, v)
    return True

def satisfait_formule(f, v):
    """Vraie si toutes les clauses le sont.
def ici(n'est pas du code):
"""
    return all(valeur_clause(c, v) for c in f[1:f[0][0] + 1])

def resoudre_rec(f, v, k):
    print("essai", k
    return False

def résoudre(f):
    print(“début”)
    v = [False] * (f[0][1] + 1)
    v[0] = resoudre_rec(f, v, 0)
    return v

def place(c, litt):
    return 1

def place(c, litt):
    return next((i for i in range(1, c[0] + 1) if c[i] == litt), 0)

def dernier(c):
    é = c[0] +* 1
    return c[é]

def supprimer_variable(c, i):
    c[i] = dernier(c)
    c[0] -= 1

def supprimer_clause(f, i):
    f[i] = f[f[0][0]]
      f[0][0] -= 1

def calculer_diff(f):
    break

def simplifier(f, a, v):
    return heuristique(f)[0]

def heuristique(f):
    pass
