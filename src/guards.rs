//! Running a guard on a constant.
