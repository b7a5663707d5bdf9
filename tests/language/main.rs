//! The language as a user meets it: diagnostics, generated code under real compilers, and seeded random programs.

mod allocation;
mod choice;
mod documentation;
mod expansion;
mod fixtures;
mod guards;
mod hierarchies;
mod judging;
mod libraries;
mod limits;
mod linking;
mod parsing;
mod programs;
mod random_guards;
mod random_matches;
mod random_text;
mod random_types;
mod real_sources;
mod rejected;
mod specifications;
mod standard_library;
mod support;
mod tables;
