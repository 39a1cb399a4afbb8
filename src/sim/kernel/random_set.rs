//! A set from which a member can be drawn at random.

use super::{NONE, Random};
use rand::RngExt;

/// Numbers below a limit, with every operation in constant time.
pub(crate) struct RandomSet {
    members: Vec<u32>,
    positions: Vec<u32>,
}

impl RandomSet {
    pub(crate) fn new(limit: usize) -> Self {
        Self { members: Vec::new(), positions: vec![NONE; limit] }
    }

    pub(crate) fn size(&self) -> f64 {
        self.members.len() as f64
    }

    /// Makes `member` part of the set, or no part of it.
    pub(crate) fn put(&mut self, member: u32, is_in: bool) {
        let position = self.positions[member as usize];
        if is_in && position == NONE {
            self.positions[member as usize] = self.members.len() as u32;
            self.members.push(member);
        } else if !is_in && position != NONE {
            self.positions[self.members[self.members.len() - 1] as usize] = position;
            self.positions[member as usize] = NONE;
            self.members.swap_remove(position as usize);
        }
    }

    /// The set must not be empty.
    pub(crate) fn draw(&self, random: &mut Random) -> u32 {
        self.members[random.random_range(0..self.members.len() as u32) as usize]
    }
}
