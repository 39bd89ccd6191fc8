//! Terms `x + c` that must all differ, propagated by matching (Régin, 1994).
//!
//! First give each term a value of its own. A term may take another's value just if that one can move on,
//! and so on, until one reaches a value that is free or that the first gave up. With x and y in {1, 2} and z in
//! {1, 2, 3}, the moves from x and y never leave {1, 2}, so z is 3.

use super::domain::{DomainStore, FiniteDomain, WINDOW, Wipeout, bits};

/// A variable and what is added to it.
pub(super) type Shifted = (usize, i64);

pub(super) struct AllDifferent {
    pub members: Vec<Shifted>,
    /// All their values lie in the window that starts here.
    pub base: i64,
}

/// The room that propagation needs, so that it allocates nothing.
pub(super) struct Matching {
    /// The members that are not fixed, with their values.
    open: Vec<(Shifted, u128)>,
    /// For each value that is not `free`, the position in `open` of the member that has it.
    owners: [usize; WINDOW as usize],
    free: u128,
    /// For each open member, its own value and those to which moves from it lead.
    moves: Vec<(u128, u128)>,
}

impl AllDifferent {
    fn mask(&self, (variable, offset): Shifted, domains: &[FiniteDomain]) -> u128 {
        domains[variable].mask(self.base - offset)
    }

    /// The variables that share a value with another. No fixed one does, after propagation.
    pub fn rivals(&self, domains: &[FiniteDomain]) -> impl Iterator<Item = usize> {
        let open = self.members.iter().filter(|(variable, _)| !domains[*variable].is_fixed());
        let masks = open.map(|member| (member.0, self.mask(*member, domains)));
        let (_, shared) =
            masks.clone().fold((0, 0), |(seen, shared), (_, mask)| (seen | mask, shared | seen & mask));
        masks.filter(move |(_, mask)| mask & shared != 0).map(|(variable, _)| variable)
    }

    /// Leaves nothing for a second call to do. Gives the work that it did.
    pub fn propagate(&self, store: &mut DomainStore, matching: &mut Matching) -> Result<usize, Wipeout> {
        matching.open.clear();
        matching.open.extend(self.members.iter().map(|member| (*member, self.mask(*member, &store.domains))));
        // A fixed member's value leaves the others, which may fix more of them.
        let mut taken = 0;
        loop {
            let (before, mut is_clash) = (taken, false);
            matching.open.retain_mut(|((variable, offset), mask)| {
                if *mask & taken != 0 {
                    *mask &= !taken;
                    match FiniteDomain::of_mask(self.base - *offset, *mask) {
                        Ok(domain) => store.set(*variable, domain),
                        Err(Wipeout) => is_clash = true,
                    }
                }
                let is_open = *mask & mask.wrapping_sub(1) != 0;
                taken |= if is_open { 0 } else { *mask };
                is_open
            });
            if is_clash {
                return Err(Wipeout);
            } else if taken == before {
                break;
            }
        }
        if !matching.may_have_hall_set() {
            return Ok(0);
        }
        matching.find()?;
        for (at, &((variable, offset), mask)) in matching.open.iter().enumerate() {
            let kept = mask & !matching.barred(at);
            if kept != mask {
                store.set(variable, FiniteDomain::of_mask(self.base - offset, kept)?);
            }
        }
        Ok(4 * matching.open.len().pow(2))
    }
}

impl Matching {
    pub fn new() -> Matching {
        Matching { open: Vec::new(), owners: [0; WINDOW as usize], free: 0, moves: Vec::new() }
    }

    /// Matching achieves nothing unless some k members, and not all, have at most k values between them.
    fn may_have_hall_set(&self) -> bool {
        let mut of_size = [0_u8; WINDOW as usize + 1];
        self.open.iter().for_each(|(_, mask)| of_size[mask.count_ones() as usize] += 1);
        let mut members = 0;
        (2..self.open.len()).any(|size| {
            members += usize::from(of_size[size]);
            members >= size
        })
    }

    /// Matches each open member with a value, and works out `moves`.
    fn find(&mut self) -> Result<(), Wipeout> {
        self.free = u128::MAX;
        if !(0..self.open.len()).all(|member| self.augment(member, &mut 0)) {
            return Err(Wipeout);
        }
        self.moves.clear();
        self.moves.extend(self.open.iter().map(|(_, mask)| (0, *mask)));
        bits(!self.free).for_each(|value| self.moves[self.owners[value]].0 = 1 << value);
        // Warshall's transitive closure.
        for via in 0..self.moves.len() {
            let (own, onward) = self.moves[via];
            self.moves.iter_mut().filter(|(_, to)| to & own != 0).for_each(|(_, to)| *to |= onward);
        }
        Ok(())
    }

    /// Finds a member a value, moving others if it must. Each call visits a new value, so the window bounds the depth.
    fn augment(&mut self, member: usize, visited: &mut u128) -> bool {
        let (_, mask) = self.open[member];
        let unvisited = mask & !*visited;
        *visited |= mask;
        let value = bits(mask & self.free).next();
        let value =
            value.or_else(|| bits(unvisited).find(|value| self.augment(self.owners[*value], visited)));
        if let Some(value) = value {
            self.owners[value] = member;
            self.free &= !(1 << value);
        }
        value.is_some()
    }

    /// The values whose owners cannot make way for this member.
    fn barred(&self, member: usize) -> u128 {
        let exits = self.free | self.moves[member].0;
        self.moves.iter().filter(|(_, to)| to & exits == 0).fold(0, |barred, (own, _)| barred | own)
    }
}
