/* A command for `mines-sat grade --command`, which answers for copies in C.
 * docs/languages.md gives the protocol, and copy.c the signatures.
 *
 * `build` compiles the copy as a shared library; `serve` loads it and answers
 * requests. It counts no steps and names no helpers, to stay small. */

#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *requests, *replies;

/* The arrays of one call are cut from this block, each after its length. */
static size_t block[1 << 20], used;

static void *new_array(size_t length, size_t cell_size) {
  size_t words = 1 + (length * cell_size + sizeof *block - 1) / sizeof *block;
  size_t *start = memset(block + used, 0, words * sizeof *block);
  used += words;
  *start = length;
  return start + 1;
}

static int length(const void *array) { return array ? (int)((const size_t *)array)[-1] : 0; }

static int read_int(void) {
  int number;
  if (fscanf(requests, "%d", &number) != 1) exit(1);
  return number;
}

static int *read_ints(void) {
  int *cells = new_array(read_int(), sizeof *cells);
  for (int i = 0; i < length(cells); i++) cells[i] = read_int();
  return cells;
}

static bool *read_bools(void) {
  bool *cells = new_array(read_int(), sizeof *cells);
  for (int i = 0; i < length(cells); i++) cells[i] = read_int();
  return cells;
}

static int **read_rows(void) {
  int **rows = new_array(read_int(), sizeof *rows);
  for (int i = 0; i < length(rows); i++) rows[i] = read_ints();
  return rows;
}

static void put_int(int number) { fprintf(replies, " %d", number); }

static void put_ints(const int *cells) {
  put_int(length(cells));
  for (int i = 0; i < length(cells); i++) put_int(cells[i]);
}

static void put_bools(const bool *cells) {
  put_int(length(cells));
  for (int i = 0; i < length(cells); i++) put_int(cells[i]);
}

static void put_rows(int **rows) {
  put_int(length(rows));
  for (int i = 0; i < length(rows); i++) put_ints(rows[i]);
}

#define IS(function) (strcmp(name, #function) == 0)
#define CALL(result, parameters) ((result(*) parameters)answer)

/* Each of these two writes the result, then the arguments that are arrays. */
static void call_on_clause(const char *name, void *answer) {
  int *c = read_ints();
  bool *v = IS(valeur_clause) ? read_bools() : NULL;
  if (v) put_int(CALL(bool, (int *, bool *))(c, v));
  else if (IS(place)) put_int(CALL(int, (int *, int))(c, read_int()));
  else CALL(void, (int *, int))(c, read_int());
  put_ints(c);
  if (v) put_bools(v);
}

static void call_on_formula(const char *name, void *answer) {
  int **f = read_rows();
  bool *v = IS(satisfait_formule) || IS(resoudre_rec) ? read_bools() : NULL;
  if (IS(satisfait_formule)) {
    put_int(CALL(bool, (int **, bool *))(f, v));
  } else if (IS(resoudre_rec)) {
    put_int(CALL(bool, (int **, bool *, int))(f, v, read_int()));
  } else if (IS(supprimer_clause)) {
    CALL(void, (int **, int))(f, read_int());
  } else if (IS(simplifier)) {
    int a = read_int();
    put_int(CALL(int, (int **, int, bool))(f, a, read_int()));
  } else if (IS(calculer_diff)) {
    int *diff = new_array(f[0][1] + 1, sizeof *diff);
    CALL(void, (int **, int *))(f, diff);
    put_ints(diff);
  } else {
    bool *found = new_array(f[0][1] + 1, sizeof *found);
    if (IS(heuristique)) put_int(CALL(int, (int **, bool *))(f, found));
    else CALL(void, (int **, bool *))(f, found);
    put_bools(found);
  }
  put_rows(f);
  if (v) put_bools(v);
}

static int serve(void) {
  /* The copy's own reading and printing must not reach the grader. */
  requests = fdopen(dup(STDIN_FILENO), "r");
  replies = fdopen(dup(STDOUT_FILENO), "w");
  if (!freopen("/dev/null", "r", stdin) || !freopen("/dev/null", "w", stdout)) return 1;

  void *copy = dlopen("./copy.so", RTLD_LAZY);
  char request[16], name[32];
  while (copy && fscanf(requests, "%15s %31s", request, name) == 2) {
    void *answer = dlsym(copy, name);
    if (strcmp(request, "describe") == 0) {
      fputs(answer ? "defined" : "missing", replies);
    } else {
      if (fscanf(requests, "%*d") == EOF) return 1; /* The budget. */
      used = 0;
      fputs("ok -", replies);
      if (IS(valeur_clause) || IS(place) || IS(supprimer_variable)) call_on_clause(name, answer);
      else call_on_formula(name, answer);
    }
    fputs("\n", replies);
    fflush(replies);
  }
  return 0;
}

int main(int count, char **arguments) {
  if (count >= 3 && strcmp(arguments[1], "serve") == 0) return serve();
  if (count == 3 && strcmp(arguments[1], "build") == 0) {
    execlp("cc", "cc", "-w", "-shared", "-fPIC", "-o", "copy.so", "-x", "c", arguments[2], NULL);
    perror("cc");
    return 2;
  }
  fputs("usage: mines-sat grade --command THIS_PROGRAM COPIES\n", stderr);
  return 2;
}
