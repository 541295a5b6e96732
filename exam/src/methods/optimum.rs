//! The exact value of max(F).
//!
//! A clause is false on a subcube of the valuations. The subcube's indicator is a polynomial in the
//! variables, and a sum of polynomials is evaluated at all 2^n points by one subset-sum transform.
//! A clause is expanded, or its subcube walked, whichever is shorter: O(n·2^n + m·2^(n/2)) in all.

use crate::encoding::variable;
use crate::{Cnf, cdcl};

/// The most variables, among those that occur, for which the optimum is always found.
pub const MAX_VARIABLES: usize = 24;
/// The table is given up past this many additions for the clauses.
const MAX_ADDITIONS: u64 = 1 << 30;
/// How many decisions clause learning may take on a larger formula.
const DECISIONS: u64 = 50_000;

/// max(F) and a valuation that reaches it, unless it is out of reach.
///
/// `known` is any valuation, such as the heuristic's. Past [`MAX_VARIABLES`], the optimum is found
/// when a short search shows that F is satisfiable, or that it is not and `known` misses one clause.
pub fn find(formula: &Cnf, known: &[bool]) -> Option<(usize, Vec<bool>)> {
    let satisfiable = formula.clauses().iter().filter(|clause| !clause.is_empty());
    let missed = satisfiable.clone().count() - formula.satisfied_by(known);
    let best = if missed == 0 {
        known.to_vec()
    } else if let Some(best) = by_table(formula) {
        best
    } else {
        match cdcl::solve_within(formula.variables(), satisfiable, DECISIONS)? {
            Some(solution) => solution,
            None if missed == 1 => known.to_vec(),
            None => return None,
        }
    };
    Some((formula.satisfied_by(&best), best))
}

fn by_table(formula: &Cnf) -> Option<Vec<bool>> {
    let occurring = formula.occurring();
    if occurring.len() > MAX_VARIABLES {
        return None;
    }
    // The first variable is the highest bit, so that ties go as in a truth table.
    let bit = |a: usize| 1usize << (occurring.len() - 1 - occurring.partition_point(|&b| b < a));
    let all = (1usize << occurring.len()) - 1;
    let cubes = formula.clauses().iter().map(|clause| {
        let mask =
            |sign| clause.iter().filter(|l| l.signum() == sign).map(|&l| bit(variable(l))).sum();
        let (zeros, ones): (usize, usize) = (mask(1), mask(-1));
        (zeros, ones, all & !zeros & !ones)
    });
    let (expanded, walked): (Vec<_>, Vec<_>) =
        cubes.partition(|(zeros, _, free)| zeros.count_ones() <= free.count_ones());
    let masks = expanded.iter().map(|cube| cube.0).chain(walked.iter().map(|cube| cube.2));
    if masks.map(|mask| 1u64 << mask.count_ones()).sum::<u64>() > MAX_ADDITIONS {
        return None;
    }
    let mut false_clauses = vec![0i32; all + 1];
    for (zeros, ones, _) in expanded {
        for subset in subsets(zeros) {
            false_clauses[ones | subset] += if subset.count_ones() % 2 == 0 { 1 } else { -1 };
        }
    }
    for half in (0..occurring.len()).map(|position| 1 << position) {
        for block in false_clauses.chunks_exact_mut(2 * half) {
            let (without, with) = block.split_at_mut(half);
            with.iter_mut().zip(without).for_each(|(sum, term)| *sum += *term);
        }
    }
    for (_, ones, free) in walked {
        subsets(free).for_each(|subset| false_clauses[ones | subset] += 1);
    }
    let fewest = false_clauses.iter().min()?;
    let best = false_clauses.iter().position(|count| count == fewest)?;
    let mut valuation = vec![false; formula.variables() + 1];
    occurring.iter().for_each(|&a| valuation[a] = best & bit(a) != 0);
    Some(valuation)
}

fn subsets(mask: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(mask), move |&subset| (subset != 0).then(|| (subset - 1) & mask))
}
