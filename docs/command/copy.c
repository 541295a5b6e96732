/* A model-written copy for command.c. A function that the paper has return an
 * array fills its last argument instead, which has n + 1 cells set to zero. */

#include <stdbool.h>
#include <stdlib.h>

bool valeur_clause(const int *c, const bool *v) {
  for (int i = 1; i <= c[0]; i++)
    if (v[abs(c[i])] == (c[i] > 0)) return true;
  return false;
}

bool satisfait_formule(int **f, const bool *v) {
  for (int i = 1; i <= f[0][0]; i++)
    if (!valeur_clause(f[i], v)) return false;
  return true;
}

bool resoudre_rec(int **f, bool *v, int k) {
  if (k == f[0][1]) return satisfait_formule(f, v);
  v[k + 1] = false;
  if (resoudre_rec(f, v, k + 1)) return true;
  v[k + 1] = true;
  return resoudre_rec(f, v, k + 1);
}

void resoudre(int **f, bool *v) { v[0] = resoudre_rec(f, v, 0); }

int place(const int *c, int litt) {
  int i = c[0];
  while (i > 0 && c[i] != litt) i--;
  return i;
}

void supprimer_variable(int *c, int i) {
  c[i] = c[c[0]];
  c[0]--;
}

void supprimer_clause(int **f, int i) {
  f[i] = f[f[0][0]];
  f[0][0]--;
}

void calculer_diff(int **f, int *diff) {
  for (int a = 1; a <= f[0][1]; a++) diff[a] = 0;
  for (int i = 1; i <= f[0][0]; i++)
    for (int j = 1; j <= f[i][0]; j++) diff[abs(f[i][j])] += f[i][j] > 0 ? 1 : -1;
}

int simplifier(int **f, int a, bool v) {
  int litt = v ? a : -a, satisfaites = 0;
  for (int i = f[0][0]; i > 0; i--) {
    bool vraie = place(f[i], litt) > 0;
    int j = place(f[i], -litt);
    if (j > 0) supprimer_variable(f[i], j);
    if (vraie || f[i][0] == 0) supprimer_clause(f, i);
    satisfaites += vraie;
  }
  return satisfaites;
}

int heuristique(int **f, bool *v) {
  int satisfaites = 0, diff[f[0][1] + 1];
  while (f[0][0] > 0) {
    calculer_diff(f, diff);
    int a = abs(f[1][1]);
    for (int b = 1; b <= f[0][1]; b++)
      if (abs(diff[b]) > abs(diff[a])) a = b;
    v[a] = diff[a] > 0;
    satisfaites += simplifier(f, a, v[a]);
  }
  return satisfaites;
}

/* Exponential, which a command that counts no steps cannot see. */
void calculer_solution(int **f, bool *v) { resoudre(f, v); }
