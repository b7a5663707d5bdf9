//! An automaton cut down for drawing random strings: every edge can still lead to a wanted string.

use super::Steps;
use super::automaton::{Automaton, StateId};
use crate::limits;
use std::collections::VecDeque;
use std::ops::RangeInclusive;

/// This bounds the generated code. The states that only the longest strings pass are dropped first.
const MOST_STATES: usize = 600;

/// It starts in state 0.
#[derive(Clone, Debug)]
pub struct Walk {
    pub states: Vec<Stop>,
    /// The length of its shortest string, and a length that lets a string pass any one of its states.
    pub lengths: RangeInclusive<usize>,
}

#[derive(Clone, Debug)]
pub struct Stop {
    pub may_end: bool,
    pub edges: Vec<(RangeInclusive<u16>, usize)>,
}

impl Walk {
    /// Half of a surrogate pair is no character, and most encoders would spoil it. So none is drawn if there is a choice.
    pub fn of(automaton: &Automaton<bool>) -> Option<Walk> {
        let without_surrogates = [0..=0xd7ff, 0xe000..=0xffff];
        Walk::over(automaton, &without_surrogates).or_else(|| Walk::over(automaton, &[0..=0xffff]))
    }

    fn over(automaton: &Automaton<bool>, alphabet: &[RangeInclusive<u16>]) -> Option<Walk> {
        let to_end = distances_to_end(&stops(automaton, alphabet));
        let steps = &mut Steps(limits::LANGUAGE_STEPS);
        // Of a large automaton, most states lead to no wanted string. They become one, which makes `smallest` cheap.
        let live = Automaton::explore(Some(0), steps, |&state: &Option<StateId>, edges, _| {
            for &(first, target) in state.map_or(&[(0, 0)][..], |state| automaton.edges(state)) {
                edges.lead(first, state.and(to_end[target as usize]).map(|_| target));
            }
            Some(state.is_some_and(|state| automaton.label(state)))
        })?;
        let stops = stops(&live.smallest(steps).unwrap_or(live), alphabet);

        let targets: Vec<Vec<usize>> = stops.iter().map(|it| it.edges.iter().map(|&(_, to)| to).collect()).collect();
        let (from_start, to_end) = (distances(&targets, [0].into()), distances_to_end(&stops));
        let through = |state: usize| Some((from_start[state]? + to_end[state]?, state));
        let mut kept: Vec<(usize, usize)> = (0..stops.len()).filter_map(through).collect();
        kept.sort_unstable();
        if let Some(&(too_long, _)) = kept.get(MOST_STATES) {
            kept.retain(|&(length, _)| length < too_long);
        }
        let mut numbers = vec![None; stops.len()];
        kept.iter().enumerate().for_each(|(number, &(_, state))| numbers[state] = Some(number));
        let states = kept.iter().map(|&(_, state)| {
            let edges = stops[state].edges.iter().filter_map(|(units, to)| Some((units.clone(), numbers[*to]?)));
            Stop { may_end: stops[state].may_end, edges: edges.collect() }
        });
        Some(Walk { lengths: kept.first()?.0..=kept.last()?.0, states: states.collect() })
    }
}

fn stops(automaton: &Automaton<bool>, alphabet: &[RangeInclusive<u16>]) -> Vec<Stop> {
    let each = automaton.states().map(|state| {
        let edges = automaton.ranges(state).flat_map(|(units, target)| {
            let parts =
                alphabet.iter().map(move |part| *part.start().max(units.start())..=*part.end().min(units.end()));
            parts.filter(|part| !part.is_empty()).map(move |part| (part, target as usize))
        });
        Stop { may_end: automaton.label(state), edges: edges.collect() }
    });
    each.collect()
}

fn distances_to_end(stops: &[Stop]) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); stops.len()];
    for (state, stop) in stops.iter().enumerate() {
        stop.edges.iter().for_each(|&(_, target)| sources[target].push(state));
    }
    distances(&sources, (0..stops.len()).filter(|&state| stops[state].may_end).collect())
}

/// For each state, the fewest edges that lead to it from one of those that are `pending`.
fn distances(targets: &[Vec<usize>], mut pending: VecDeque<usize>) -> Vec<Option<usize>> {
    let mut distances = vec![None; targets.len()];
    pending.iter().for_each(|&state| distances[state] = Some(0));
    while let Some(state) = pending.pop_front() {
        for &target in &targets[state] {
            if distances[target].is_none() {
                distances[target] = distances[state].map(|distance| distance + 1);
                pending.push_back(target);
            }
        }
    }
    distances
}
