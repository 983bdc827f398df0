//! The checker accepts the planner's plans, and refuses corrupt ones.

mod corruption;
mod faults;
mod random;
mod support;
