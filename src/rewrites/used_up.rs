//! Finds the parts of a scrutinee that the arms leave nothing of. `closing.rs` has an example.

use super::Shape;
use crate::check::matches::rows::Rows;
use crate::check::matches::skeleton::Skeleton;
use crate::check::site::Match;
use crate::values::Set;

/// The most candidates that are tried, counting the intersections of skeletons.
const MOST_CANDIDATES: usize = 2_000;

/// A skeleton, or the intersection of several.
#[derive(Clone)]
pub struct Candidate {
    pub shape: Shape,
    /// The positions of those skeletons.
    skeletons: Vec<usize>,
    /// The arm that takes the last of its values. The closing arm can stand anywhere after that.
    pub used_up_by: usize,
}

impl Candidate {
    pub fn for_each(skeletons: &[Skeleton], site: &Match) -> Vec<Candidate> {
        let each = skeletons.iter().enumerate().map(|(position, skeleton)| Candidate {
            shape: skeleton.shape.clone(),
            skeletons: vec![position],
            used_up_by: site.arms.len() - 1,
        });
        each.collect()
    }

    pub fn set(&self, rows: &mut Rows) -> Set {
        let all = rows.solved.possible;
        self.skeletons.iter().fold(all, |set, &skeleton| rows.solved.solver.and(rows.skeletons[skeleton], set))
    }
}

/// The skeletons and their intersections that the arms leave nothing of, widest first.
pub fn used_up(rows: &mut Rows, skeletons: &[Candidate]) -> Vec<Candidate> {
    let (mut pending, mut found) = (skeletons.to_vec(), Vec::new());
    let mut next = 0;
    while let Some(candidate) = pending.get(next).cloned() {
        next += 1;
        let set = candidate.set(rows);
        let solver = &mut rows.solved.solver;
        let arms_needed = rows.taken.partition_point(|&taken| !solver.is_subset(set, taken));
        if arms_needed < rows.taken.len() {
            // A candidate that needs no arm at all is empty.
            found.extend(arms_needed.checked_sub(1).map(|used_up_by| Candidate { used_up_by, ..candidate }));
            continue;
        }
        // Something of it is left, but a part of it may be used up.
        for other in skeletons {
            let Some(shape) = candidate.shape.intersection(&other.shape) else { continue };
            if pending.len() < MOST_CANDIDATES && pending.iter().all(|known| known.shape != shape) {
                let skeletons = [&candidate.skeletons[..], &other.skeletons].concat();
                pending.push(Candidate { shape, skeletons, ..candidate });
            }
        }
    }
    found.sort_by_key(|candidate| (candidate.shape.tests(), candidate.used_up_by));
    found
}
