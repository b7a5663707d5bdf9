//! A tree as a machine that follows all the ways to match at once (Thompson, "Regular Expression Search Algorithm").
//!
//! Each way is a *thread*. After reading `a`, the machine for `ab|a$` has two: one waits for `b`, and one has matched,
//! provided that the rest of the text is at most a line end. Each set of threads is one state of the automaton.

use super::automaton::{Automaton, Edges};
use super::{Answer, Steps};
use crate::limits;
use crate::values::Class;
use crate::values::regex::{LINE_ENDS, Regex, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;

const HIGH_SURROGATES: RangeInclusive<u16> = 0xd800..=0xdbff;
const LOW_SURROGATES: RangeInclusive<u16> = 0xdc00..=0xdfff;
const MOST_NODES: usize = 50_000;

type NodeId = u32;
const MATCHED: NodeId = 0;

enum Node {
    Matched,
    /// Reads a character of the class with this number.
    Read(usize, NodeId),
    Fork(Vec<NodeId>),
    AtStart(NodeId),
    /// Goes on if the rest of the text is no more than this.
    AtEnd(Rest, NodeId),
}

/// What the text may still hold, for a thread that has passed a `$`. Each allows less than the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rest {
    Anything,
    LineEnd,
    /// `$` does not stand inside `\r\n`.
    LineEndButLineFeed,
    LineFeed,
    Nothing,
}

impl Rest {
    /// What may follow `letter`, if that may come at all.
    fn after(self, letter: Letter) -> Option<Rest> {
        let is_line_end = LINE_ENDS.iter().any(|&end| letter.is(end));
        match self {
            Rest::Anything => Some(self),
            Rest::LineEnd | Rest::LineEndButLineFeed if letter.is('\r') => Some(Rest::LineFeed),
            Rest::LineEnd | Rest::LineFeed if letter.is('\n') => Some(Rest::Nothing),
            Rest::LineEnd | Rest::LineEndButLineFeed if is_line_end && !letter.is('\n') => Some(Rest::Nothing),
            _ => None,
        }
    }

    /// What is left of it at an anchor that asks for `wanted`, just after `last` was read.
    fn at_anchor(self, wanted: Rest, last: Option<Letter>) -> Rest {
        match self.max(wanted) {
            Rest::LineFeed => Rest::Nothing,
            Rest::LineEnd if last.is_some_and(|last| last.is('\r')) => Rest::LineEndButLineFeed,
            rest => rest,
        }
    }
}

/// What the machine reads at a time.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letter {
    Unit(u16),
    Pair,
}

impl Letter {
    fn is(self, char: char) -> bool {
        self == Letter::Unit(char as u16)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    node: NodeId,
    rest: Rest,
    /// It has read no character on which JDKs differ.
    is_sure: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<Thread>,
    /// A high surrogate was just read as a character by itself. If a low one follows, these are the threads instead.
    if_paired: Option<Vec<Thread>>,
}

pub struct Machine {
    nodes: Vec<Node>,
    start: NodeId,
    classes: Vec<Class>,
    reads_pairs: bool,
}

impl Machine {
    pub fn of_units(tree: &Tree, steps: &mut Steps) -> Option<Machine> {
        let mut builder = Builder { nodes: vec![Node::Matched], classes: FxHashMap::default(), steps };
        let start = builder.tree(tree, MATCHED)?;
        Some(builder.finish(start, false))
    }

    pub fn of_regex(regex: &Regex, steps: &mut Steps) -> Option<Machine> {
        let mut builder = Builder { nodes: vec![Node::Matched], classes: FxHashMap::default(), steps };
        if regex.is_anchored() {
            let start = builder.tree(regex.tree()?, MATCHED)?;
            return Some(builder.finish(start, true));
        }
        let anything = super::any_number_of(Class::all());
        let start =
            [&anything, regex.tree()?, &anything].iter().try_fold(MATCHED, |next, it| builder.tree(it, next))?;
        let mut machine = builder.finish(start, true);
        // Older JDKs may start a match in the middle of a pair, so there a class that has the second half will do.
        for class in &mut machine.classes {
            if class.has_pairs == Some(false) && class.has(*LOW_SURROGATES.start()) != Some(false) {
                class.has_pairs = None;
            }
        }
        Some(machine)
    }

    pub fn run(&self, text: &str) -> Answer {
        let steps = &mut Steps(limits::LANGUAGE_STEPS);
        let first = self.first_state(steps)?;
        answer(&text.encode_utf16().try_fold(first, |state, unit| self.next_state(&state, unit, steps))?)
    }

    pub fn automaton(&self, steps: &mut Steps) -> Option<Automaton<Answer>> {
        let (stretches, samples) = self.alphabet(steps)?;
        let first = self.first_state(steps)?;
        let automaton = Automaton::explore(first, steps, |state, edges: &mut Edges<State>, steps| {
            let targets = samples.iter().map(|&unit| Some(edges.number(self.next_state(state, unit, steps)?)));
            let targets: Vec<u32> = targets.collect::<Option<_>>()?;
            stretches.iter().for_each(|&(first, sample)| edges.add(first, targets[sample]));
            Some(answer(state))
        })?;
        Some(steps.at_most(limits::LANGUAGE_STEPS / 4, |steps| automaton.smallest(steps)).unwrap_or(automaton))
    }

    /// Cuts the units into stretches, and gives each stretch's first unit with the number of a sample that acts as it does.
    #[expect(clippy::type_complexity)]
    fn alphabet(&self, steps: &mut Steps) -> Option<(Vec<(u16, usize)>, Vec<u16>)> {
        let line_ends = LINE_ENDS.map(|end| end as u16);
        let special = line_ends.map(|end| end..=end).into_iter().chain([HIGH_SURROGATES, LOW_SURROGATES]);
        let mut firsts: Vec<u16> = special.flat_map(|range| [*range.start(), range.end() + 1]).chain([0]).collect();
        firsts.extend(self.classes.iter().flat_map(Class::edges));
        firsts.sort_unstable();
        firsts.dedup();
        steps.spend(firsts.len() * self.classes.len())?;

        let has_anchor = self.nodes.iter().any(|node| matches!(node, Node::AtEnd(..)));
        let (mut by_behaviour, mut samples) = (FxHashMap::default(), Vec::new());
        let stretches = firsts.into_iter().map(|first| {
            let answers: Vec<Answer> = self.classes.iter().map(|class| class.has(first)).collect();
            let line_end = line_ends.iter().position(|&end| has_anchor && end == first);
            let half = [HIGH_SURROGATES, LOW_SURROGATES].map(|half| self.reads_pairs && half.contains(&first));
            let sample = *by_behaviour.entry((answers, line_end, half)).or_insert_with(|| {
                samples.push(first);
                samples.len() - 1
            });
            (first, sample)
        });
        Some((stretches.collect(), samples))
    }

    fn first_state(&self, steps: &mut Steps) -> Option<State> {
        let thread = Thread { node: self.start, rest: Rest::Anything, is_sure: true };
        Some(State { threads: self.spread(vec![thread], None, steps)?, if_paired: None })
    }

    fn next_state(&self, state: &State, unit: u16, steps: &mut Steps) -> Option<State> {
        if let Some(threads) = &state.if_paired
            && LOW_SURROGATES.contains(&unit)
        {
            return Some(State { threads: threads.clone(), if_paired: None });
        }
        let may_start_pair = self.reads_pairs && HIGH_SURROGATES.contains(&unit);
        let if_paired = if may_start_pair { Some(self.read(&state.threads, Letter::Pair, steps)?) } else { None };
        Some(State { threads: self.read(&state.threads, Letter::Unit(unit), steps)?, if_paired })
    }

    fn read(&self, threads: &[Thread], letter: Letter, steps: &mut Steps) -> Option<Vec<Thread>> {
        steps.spend(threads.len())?;
        let moved = threads.iter().filter_map(|thread| {
            let Node::Read(class, next) = self.nodes[thread.node as usize] else { return None };
            let has = match letter {
                Letter::Unit(unit) => self.classes[class].has(unit),
                Letter::Pair => self.classes[class].has_pairs,
            };
            if has == Some(false) {
                return None;
            }
            Some(Thread { node: next, rest: thread.rest.after(letter)?, is_sure: thread.is_sure && has.is_some() })
        });
        self.spread(moved.collect(), Some(letter), steps)
    }

    /// Takes each thread through forks and anchors, until it has matched or must read. `last` is what was just read.
    fn spread(&self, mut pending: Vec<Thread>, last: Option<Letter>, steps: &mut Steps) -> Option<Vec<Thread>> {
        let (mut seen, mut waiting) = (FxHashSet::default(), Vec::new());
        while let Some(thread) = pending.pop() {
            steps.spend(1)?;
            if !seen.insert(thread) {
                continue;
            }
            match &self.nodes[thread.node as usize] {
                Node::Matched | Node::Read(..) => waiting.push(thread),
                Node::Fork(nodes) => pending.extend(nodes.iter().map(|&node| Thread { node, ..thread })),
                &Node::AtStart(node) if last.is_none() => pending.push(Thread { node, ..thread }),
                Node::AtStart(_) => {}
                &Node::AtEnd(wanted, node) => {
                    pending.push(Thread { node, rest: thread.rest.at_anchor(wanted, last), ..thread });
                }
            }
        }
        waiting.sort_unstable();
        Some(waiting)
    }
}

/// The answer if the text ends here.
fn answer(state: &State) -> Answer {
    match state.threads.iter().filter(|thread| thread.node == MATCHED).map(|thread| thread.is_sure).max() {
        Some(true) => Some(true),
        Some(false) => None,
        None => Some(false),
    }
}

struct Builder<'b> {
    nodes: Vec<Node>,
    /// Each with its number.
    classes: FxHashMap<Class, usize>,
    steps: &'b mut Steps,
}

impl Builder<'_> {
    fn finish(self, start: NodeId, reads_pairs: bool) -> Machine {
        let mut classes: Vec<(Class, usize)> = self.classes.into_iter().collect();
        classes.sort_unstable_by_key(|&(_, number)| number);
        Machine {
            nodes: self.nodes,
            start,
            classes: classes.into_iter().map(|(class, _)| class).collect(),
            reads_pairs,
        }
    }

    fn add(&mut self, node: Node) -> Option<NodeId> {
        if self.nodes.len() == MOST_NODES {
            return None;
        }
        self.nodes.push(node);
        Some(self.nodes.len() as NodeId - 1)
    }

    /// The node that matches `tree` and then goes on to `next`.
    fn tree(&mut self, tree: &Tree, next: NodeId) -> Option<NodeId> {
        self.steps.spend(1)?;
        match tree {
            Tree::OneOf(class) => {
                let unused = self.classes.len();
                let number = *self.classes.entry(class.clone()).or_insert(unused);
                self.add(Node::Read(number, next))
            }
            Tree::Start => self.add(Node::AtStart(next)),
            Tree::LastLineEnd => self.add(Node::AtEnd(Rest::LineEnd, next)),
            Tree::End => self.add(Node::AtEnd(Rest::Nothing, next)),
            Tree::Group(_, inner) => self.tree(inner, next),
            Tree::Sequence(parts) => parts.iter().rev().try_fold(next, |next, part| self.tree(part, next)),
            Tree::Either(parts) => {
                let each = parts.iter().map(|part| self.tree(part, next)).collect::<Option<_>>()?;
                self.add(Node::Fork(each))
            }
            Tree::Repeat(times, part) => {
                let optional = match times.most {
                    Some(most) => (times.least..most).try_fold(next, |more, _| {
                        let once = self.tree(part, more)?;
                        self.add(Node::Fork(vec![once, next]))
                    })?,
                    None => {
                        let fork = self.add(Node::Fork(Vec::new()))?;
                        self.nodes[fork as usize] = Node::Fork(vec![self.tree(part, fork)?, next]);
                        fork
                    }
                };
                (0..times.least).try_fold(optional, |next, _| self.tree(part, next))
            }
        }
    }
}
