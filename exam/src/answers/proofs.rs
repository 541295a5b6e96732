//! The questions whose answers are the same in every printing of the paper.

use super::{Answer, prose};
use crate::paper::every_clause;
use crate::text;
use crate::text::Text;

fn answer(statement: Vec<Text>, working: Vec<Text>, result: Option<Text>) -> Answer {
    Answer { statement: prose(statement), working: prose(working), result, ..Answer::default() }
}

pub(super) fn eight_clauses() -> Answer {
    answer(
        vec![text!(
            "In an instance of 3-SAT every clause has length 3. Give an unsatisfiable one, F2, \
             with 8 clauses, and max(F2): the most clauses that one valuation satisfies.",
            "Dans une instance de 3-SAT, chaque clause est de longueur 3. En donner une, F2, non \
             satisfiable et à 8 clauses, puis max(F2) : le plus de clauses qu'une valuation \
             satisfasse."
        )],
        vec![text!(
            "Take the 8 ways to sign x, y and z. A valuation makes one literal of each variable \
             false, and exactly one clause is made of these three. So every valuation fails one \
             clause and satisfies the 7 others.",
            "On prend les 8 façons de signer x, y et z. Une valuation rend faux un littéral de \
             chaque variable, et une seule clause est formée de ces trois-là. Toute valuation \
             met donc une clause en défaut et satisfait les 7 autres."
        )],
        Some(Text::same(format!("F2 = {}\nmax(F2) = 7", every_clause()))),
    )
}

pub(super) fn sum() -> Answer {
    answer(
        vec![text!(
            "F is an instance of 3-SAT with n variables and m clauses. φ(C, val) is 1 if val \
             satisfies the clause C, and 0 otherwise. What is its sum over the 2^n valuations?",
            "F est une instance de 3-SAT à n variables et m clauses. φ(C, val) vaut 1 si val \
             satisfait la clause C, et 0 sinon. Que vaut sa somme sur les 2^n valuations ?"
        )],
        vec![text!(
            "The sum counts the valuations that satisfy C. To make C false fixes its three \
             variables, which are distinct, and leaves the n − 3 others free. That rules out \
             2^(n−3) valuations of the 2^n.",
            "La somme compte les valuations qui satisfont C. Rendre C fausse fixe ses trois \
             variables, qui sont distinctes, et laisse libres les n − 3 autres. Cela écarte \
             2^(n−3) valuations sur 2^n."
        )],
        Some(Text::same("2^n − 2^(n−3) = 7·2^(n−3)")),
    )
}

pub(super) fn lower_bound() -> Answer {
    answer(
        vec![text!(
            "Sum φ over the clauses too, and deduce a lower bound of max(F) in terms of m.",
            "Sommer aussi φ sur les clauses, et en déduire un minorant de max(F) en fonction de m."
        )],
        vec![text!(
            "Count the pairs (C, val) where val satisfies C in two ways. Clause by clause, \
             question 5 gives 7m·2^(n−3). Valuation by valuation, each of the 2^n brings at most \
             max(F). So 7m·2^(n−3) ≤ 2^n·max(F).",
            "Comptons de deux façons les couples (C, val) où val satisfait C. Clause par clause, \
             la question 5 en donne 7m·2^(n−3). Valuation par valuation, chacune des 2^n en \
             apporte au plus max(F). Ainsi 7m·2^(n−3) ≤ 2^n·max(F)."
        )],
        Some(Text::same("max(F) ≥ 7m/8")),
    )
}

pub(super) fn fewest_clauses() -> Answer {
    answer(
        vec![text!(
            "How few clauses can an unsatisfiable instance of 3-SAT have?",
            "Combien de clauses faut-il au moins à une instance de 3-SAT pour ne pas être \
             satisfiable ?"
        )],
        vec![text!(
            "If m ≤ 7, then max(F) ≥ m − m/8 > m − 1. Being an integer, max(F) is m: F is \
             satisfiable. And F2 shows that 8 clauses are enough.",
            "Si m ≤ 7, alors max(F) ≥ m − m/8 > m − 1. Cet entier vaut donc m : F est \
             satisfiable. Et F2 montre que 8 clauses suffisent."
        )],
        Some(Text::same("8 clauses")),
    )
}

pub(super) fn cost_of_search() -> Answer {
    answer(
        vec![text!(
            "What does resoudre cost, in terms of n and l?",
            "Quel est le coût de resoudre, en fonction de n et de l ?"
        )],
        vec![text!(
            "The calls of resoudre_rec form a binary tree of height n. An inner call takes \
             constant time, and each of the 2^n leaves calls satisfait_formule, in O(l). An \
             unsatisfiable formula has the whole tree visited.",
            "Les appels de resoudre_rec forment un arbre binaire de hauteur n. Un appel interne \
             prend un temps constant, et chacune des 2^n feuilles appelle satisfait_formule, en \
             O(l). Une formule non satisfiable fait parcourir tout l'arbre."
        )],
        Some(Text::same("O(l·2^n)")),
    )
}

pub(super) fn reductions() -> Answer {
    let statement = vec![
        text!(
            "A formula is 1-occ if no literal occurs twice and no clause is shorter than 2. Let \
             F = (x ∨ A) ∧ (¬x ∨ B) ∧ G be one, where A and B are disjunctions of literals.",
            "Une formule est 1-occ si aucun littéral n'y figure deux fois et si ses clauses ont \
             au moins 2 littéraux. Soit F = (x ∨ A) ∧ (¬x ∨ B) ∧ G une telle formule, où A et B \
             sont des disjonctions de littéraux."
        ),
        text!(
            "a) If A ∨ B holds a variable and its complement, show that F is satisfiable exactly \
             when G is.",
            "a) Si A ∨ B contient une variable et son complémenté, montrer que F est satisfiable \
             exactement quand G l'est."
        ),
        text!(
            "b) If not, find a 1-occ formula F′ without x that is satisfiable exactly when F is.",
            "b) Sinon, trouver une formule 1-occ F′ sans x, satisfiable exactement quand F l'est."
        ),
    ];
    let working = vec![
        text!(
            "a) A solution of F satisfies G. Conversely, no clause holds two opposite literals, \
             so there is a literal q in B with ¬q in A. The four literals x, ¬x, q and ¬q are \
             used up, so G mentions neither variable. In a solution of G, make x and q true: G \
             stays true, x satisfies the first clause, and q the second.",
            "a) Une solution de F satisfait G. Réciproquement, aucune clause ne contient deux \
             littéraux opposés : il existe donc un littéral q de B tel que ¬q soit dans A. Les \
             quatre littéraux x, ¬x, q et ¬q étant déjà pris, G ne dépend d'aucune de ces deux \
             variables. Dans une solution de G, rendons x et q vrais : G reste vraie, x \
             satisfait la première clause et q la seconde."
        ),
        text!(
            "b) Take F′ = (A ∨ B) ∧ G. The literals of A ∨ B are distinct, never opposite, and \
             at least two, so it is a clause. No literal has gained an occurrence, so F′ is \
             1-occ, and x is gone.",
            "b) Posons F′ = (A ∨ B) ∧ G. Les littéraux de A ∨ B sont distincts, jamais opposés \
             et au moins deux : c'est une clause. Aucun littéral n'a gagné d'occurrence, donc F′ \
             est 1-occ, et x a disparu."
        ),
        text!(
            "A solution of F makes A true if x is false, and B true if x is true: it satisfies F′. \
             Conversely, take a solution of F′. If A is true, make x false; if not, B is true, and \
             make x true. Both clauses then hold, and G, which does not mention x, still does.",
            "Une solution de F rend A vraie si x est faux, et B vraie si x est vrai : elle \
             satisfait F′. Réciproquement, partons d'une solution de F′. Si A est vraie, on rend \
             x faux ; sinon B est vraie, et on rend x vrai. Les deux clauses sont alors \
             satisfaites, et G, où x ne figure pas, le reste."
        ),
    ];
    answer(statement, working, None)
}

pub(super) fn always_satisfiable() -> Answer {
    let working = vec![
        text!(
            "By strong induction on the number of clauses. The empty formula is satisfied. \
             Otherwise, take a literal q of F.",
            "Par récurrence forte sur le nombre de clauses. La formule vide est satisfaite. Sinon, \
             prenons un littéral q de F."
        ),
        text!(
            "If ¬q does not occur, the other clauses form a 1-occ formula that does not mention \
             this variable. It has a solution, and making q true in it satisfies F.",
            "Si ¬q ne figure pas dans F, les autres clauses forment une formule 1-occ où cette \
             variable n'apparaît pas. Elle a une solution, et y rendre q vrai satisfait F."
        ),
        text!(
            "If ¬q occurs, it is in another clause, and question 20 reduces F to a 1-occ formula \
             with one or two clauses fewer. That formula is satisfiable, and so is F.",
            "Si ¬q y figure, c'est dans une autre clause, et la question 20 réduit F à une \
             formule 1-occ qui a une ou deux clauses de moins. Celle-ci est satisfiable, donc F \
             aussi."
        ),
    ];
    answer(
        vec![text!(
            "Prove that a 1-occ formula always has a solution.",
            "Prouver qu'une formule 1-occ a toujours une solution."
        )],
        working,
        None,
    )
}
